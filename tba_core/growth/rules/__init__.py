"""The attachment rules. A new one is a module with a `RULE`, listed here."""

from importlib import import_module

from tba_core.growth.rules.rule import Rule

_MODULES = (
    "trust",
    "friend_of_friend",
    "embeddedness",
    "consent",
)

RULES: dict[str, Rule] = {
    rule.name: rule for rule in (import_module(f"{__name__}.{name}").RULE for name in _MODULES)
}
