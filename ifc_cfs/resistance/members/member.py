"""One profile, or a pack of equal profiles screwed together."""

from typing import Literal

from ifc_cfs.catalog.profile import Profile
from ifc_cfs.common.frozen import frozen
from ifc_cfs.resistance.members.gross import properties

Form = Literal["single", "back-to-back", "boxed"]

# The strength of a pair assumes that its two profiles are screwed together at this spacing.
CONNECTOR_SPACING = 0.3


@frozen
class Member:
    """A pack acts as so many pairs plus any profile left over. Plies of form `single` act separately."""

    profile: Profile
    plies: int = 1
    form: Form = "single"

    def __post_init__(self) -> None:
        if self.plies < 1:
            raise ValueError(f"A member needs at least one ply, not {self.plies}.")

    def __hash__(self) -> int:
        return hash(self.profile.name) + self.plies

    @property
    def paired_plies(self) -> int:
        return 0 if self.form == "single" else self.plies - self.plies % 2


def area(member: Member) -> float:
    return member.plies * properties(member.profile).area


def mass_per_length(member: Member) -> float:
    return member.plies * properties(member.profile).mass_per_length
