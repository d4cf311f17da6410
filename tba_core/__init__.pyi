from .errors import InputError as InputError
from .gossip.approximation import approximate_audience as approximate_audience
from .gossip.approximation import misfit as misfit
from .gossip.audience import audience as audience
from .gossip.audience import audience_curves as audience_curves
from .gossip.audience import embeddedness as embeddedness
from .gossip.audience import hearing as hearing
from .gossip.audience import trustworthiness as trustworthiness
from .gossip.percolation_threshold import Threshold as Threshold
from .gossip.percolation_threshold import percolation_threshold as percolation_threshold
from .gossip.prediction import prediction as prediction
from .gossip.public import public_audience as public_audience
from .gossip.spread import global_audience as global_audience
from .gossip.spread import global_audience_curve as global_audience_curve
from .growth.ensembles.sweep import compare as compare
from .growth.grow import Growth as Growth
from .growth.grow import grow as grow
from .growth.grow import record_growth as record_growth
from .growth.settings import GrowthSettings as GrowthSettings
from .growth.start import Start as Start
from .networks.files import read_network as read_network
from .networks.files import write_network as write_network
from .networks.files.questions import AmbiguousFileError as AmbiguousFileError
from .networks.layout import layout as layout
from .networks.statistics import Summary as Summary
from .networks.statistics import summarise as summarise

__version__: str
