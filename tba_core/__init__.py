"""The science of trust based attachment, usable from a notebook.

The names in `__init__.pyi` are the public interface. Everything else may change between releases.
They load on first use, so that the app's server can start before NumPy, pandas and Numba have.
"""

import lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
