"""Physical dimensions. Mechanics works in any one consistent set of units."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Dimension:
    """Powers of force, length and temperature.

    `role` tells apart quantities that share their powers but not their customary unit: a span is
    given in metres and a deflection in millimetres. Arithmetic drops it.
    """

    force: int = 0
    length: int = 0
    temperature: int = 0
    role: str = ""

    @property
    def powers(self) -> tuple[int, int, int]:
        return (self.force, self.length, self.temperature)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            self.force + other.force, self.length + other.length, self.temperature + other.temperature
        )

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: int) -> "Dimension":
        return Dimension(self.force * power, self.length * power, self.temperature * power)


NUMBER = Dimension()
COUNT = Dimension(role="count")
ROTATION = Dimension(role="rotation")
ANGLE = Dimension(role="angle")
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
DISPLACEMENT = Dimension(length=1, role="displacement")
SECTION_LENGTH = Dimension(length=1, role="section")
AREA = Dimension(length=2, role="section")
INERTIA = Dimension(length=4, role="section")
MOMENT = Dimension(force=1, length=1)
ENERGY = Dimension(force=1, length=1, role="energy")
LINE_LOAD = Dimension(force=1, length=-1)
STIFFNESS = Dimension(force=1, length=-1, role="stiffness")
STRESS = Dimension(force=1, length=-2, role="stress")
RIGIDITY = Dimension(force=1, length=2)
CURVATURE = Dimension(length=-1)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)
