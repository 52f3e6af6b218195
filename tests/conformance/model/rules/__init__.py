"""The four Rule Systems. They take the position as given: it must be one of their game."""

from .chess import Chess
from .game import Game
from .sanki import Sanki
from .shogi import Shogi
from .xiangqi import Xiangqi

RULES: dict[str, type[Game]] = {"chess": Chess, "shogi": Shogi, "xiangqi": Xiangqi, "sanki": Sanki}
