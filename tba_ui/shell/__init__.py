"""What surrounds the pages, and so may know them all: starting, navigation and sharing."""
