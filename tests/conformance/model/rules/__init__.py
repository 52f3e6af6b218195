"""The Rule Systems. They take the position as given: it must be one of their game."""

from .airdrop import Airdrop
from .atomic import Atomic
from .chess import Chess
from .game import Game
from .go import Go
from .raumschach import Raumschach
from .rifle import Rifle
from .sanki import Sanki
from .shogi import Shogi
from .sittuyin import Sittuyin
from .xiangqi import Xiangqi

RULES: dict[str, type[Game]] = {
    "chess": Chess, "shogi": Shogi, "xiangqi": Xiangqi, "sanki": Sanki, "go": Go, "rifle": Rifle,
    "airdrop": Airdrop, "sittuyin": Sittuyin, "atomic": Atomic, "raumschach": Raumschach,
}
