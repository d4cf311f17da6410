"""The numbers by which a table's values are judged, each with its reason."""

# What is looked at. These bound the time that judging takes.
SAMPLE_ROWS, SAMPLE_CELLS = 4000, 200_000
SAMPLE_COLUMNS = 300
CANDIDATE_COLUMNS = 40  # the pairs to compare grow with its square
CANDIDATE_RESPONDENTS = 12
ROWS_ABOVE_DATA = 20  # for titles and the header

# One column
FEW = 5  # fewer rows or people than this coincide too easily to show anything
MANY_ROWS = 20  # a pattern that holds over so many rows is no coincidence
LONGEST_NAME = 120  # more characters are prose
NEARLY_ALL = 0.9  # leaves room for stray cells, such as "#REF!" among numbers
STRAY_SHARE = 0.2  # more decimals, times or blanks than this are the column's nature
KEY_SHARE = 0.85  # distinct names a row; a few respondents answer twice or not at all
MOST_KINDS = 12  # a column with more values is no list of relations
REPEATS_OF_A_DETAIL = 4  # rows that repeat a person and a value, before it is that person's
ROWS_A_CATEGORY = 5  # values that each fill so many rows are classes, not partners
SMALLEST_TIME = 1000  # untitled numbers that rise beyond this are times, not weights

# Two columns. Their overlap is the share of their names that stand in both.
SLIGHT_OVERLAP = 0.1  # unrelated columns of numbers reach this
FAIR_OVERLAP = 0.25  # a sparse network reaches this
AMPLE_OVERLAP = 0.4  # ages and scores seldom share so much with ids
CLEARLY_MORE = 3  # the factor by which evidence must lead, to count as different
CHANCE_FACTOR = 4  # people name themselves at least so much less often than chance would
SPARSE_LINKS = 1.5  # links a name; categories and their parents form little more than a tree
RIVAL_SHARE = 0.6  # of the best reading's evidence, from which another is worth asking about
ALL_PAIRS = 0.85  # coverage of a table of all pairs, from which some people are absent
MOST_PAIRS = 0.7  # coverage that a list of links rarely has

# A survey's column, by the share of its names that are respondents and of their range
NAMES_SOME, NAMES_MOST = 0.3, 0.6  # below the first it is a detail; the second settles it
NARROW_RANGE, WIDE_RANGE = 0.35, 0.6  # marks keep to a few values, and nominations do not
FEWEST_FOR_A_RANGE = 8  # with fewer numbers, a narrow range may be chance
NAMES_SELF = 0.1  # respondents name themselves in fewer rows than this

# A first row that may count the people and links
LINKS_TO_TRUST_COUNTS = 30  # a link that matches both counts is then too unlikely to ask about
SPARE_LINES = 50  # blank lines and comments that the counts leave out
