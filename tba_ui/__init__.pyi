from .notebook import LivePicture as LivePicture
from .notebook import view as view
