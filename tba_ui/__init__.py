"""The app: a package for each page, on top of views, the session and the runtime.

`view` and `LivePicture` are public. They load on first use, so that the server starts at once.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
