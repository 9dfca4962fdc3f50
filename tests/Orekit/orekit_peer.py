"""Asks Orekit for the numbers that tests compare with. Each command prints one JSON value.

oem FILE...         each file's states at each sample, and half-way to the next
teme EPOCH X Y Z    that position in GCRF; the epoch is in UTC
field FILE          egm96-day.json, from the built-in field with the header lines product_type and errors added
"""

import json
import sys

import orekit_jpype

orekit_jpype.initVM()

from java.io import File  # noqa: E402
from java.util import ArrayList, Collections  # noqa: E402
from jpype import JImplements, JOverride, JProxy  # noqa: E402
from org.hipparchus.geometry.euclidean.threed import Vector3D  # noqa: E402
from org.hipparchus.ode.nonstiff import DormandPrince853Integrator  # noqa: E402
from org.orekit.bodies import CelestialBodyFactory  # noqa: E402
from org.orekit.data import DataContext, DataSource, DirectoryCrawler  # noqa: E402
from org.orekit.files.ccsds.ndm import ParserBuilder  # noqa: E402
from org.orekit.forces.gravity import HolmesFeatherstoneAttractionModel  # noqa: E402
from org.orekit.forces.gravity.potential import GravityFieldFactory, ICGEMFormatReader  # noqa: E402
from org.orekit.frames import FramesFactory  # noqa: E402
from org.orekit.orbits import CartesianOrbit, OrbitType  # noqa: E402
from org.orekit.propagation import SpacecraftState  # noqa: E402
from org.orekit.propagation.numerical import NumericalPropagator  # noqa: E402
from org.orekit.time import AbsoluteDate, DateComponents, OffsetModel, TimeScalesFactory  # noqa: E402
from org.orekit.utils import IERSConventions, PVCoordinates  # noqa: E402


@JImplements("org.orekit.time.UTCTAIOffsetsLoader")
class LeapSeconds:
    """Stands in for Orekit's data folder, for dates from 2017 on."""

    @JOverride
    def loadOffsets(self):
        offsets = ArrayList()
        offsets.add(OffsetModel(DateComponents(1972, 1, 1), 10))
        offsets.add(OffsetModel(DateComponents(2017, 1, 1), 37))
        return Collections.unmodifiableList(offsets)


def earth_without_ephemeris(name):
    """The OEM parser asks for the central body, though it needs only its frame and GM."""
    methods = {
        "getName": lambda: name,
        "getGM": lambda: 3.986004415e14,
        "getInertiallyOrientedFrame": FramesFactory.getGCRF,
    }
    return JProxy("org.orekit.bodies.CelestialBody", dict=methods)


def numbers(vector):
    return [vector.getX(), vector.getY(), vector.getZ()]


def between_samples(path):
    message = ParserBuilder().withMu(3.986004415e14).buildOemParser().parseMessage(DataSource(path))
    (satellite,) = message.getSatellites().values()
    propagator = satellite.getPropagator()
    states = []
    for segment in satellite.getSegments():
        dates = [sample.getDate() for sample in segment.getCoordinates()]
        for early, late in zip(dates, dates[1:], strict=False):
            for date in (early, early.shiftedBy(late.durationFrom(early) / 2)):
                position = propagator.propagate(date).getPosition(FramesFactory.getGCRF())
                states.append({"time_s": date.durationFrom(satellite.getStart()), "position_m": numbers(position)})
    return states


def from_teme(epoch, *position):
    date = AbsoluteDate(epoch, TimeScalesFactory.getUTC())
    transform = FramesFactory.getTEME().getStaticTransformTo(FramesFactory.getGCRF(), date)
    return numbers(transform.transformPosition(Vector3D(*map(float, position))))


def day_in_field(path):
    file = File(path).getAbsoluteFile()
    DataContext.getDefault().getDataProvidersManager().addProvider(DirectoryCrawler(file.getParentFile()))
    GravityFieldFactory.addPotentialCoefficientsReader(ICGEMFormatReader(file.getName(), False))
    field = GravityFieldFactory.getNormalizedProvider(36, 36)
    epoch, position, velocity = "2024-01-01T00:00:00", [6878e3, 0.0, 0.0], [0.0, -985.0, 7550.0]
    date = AbsoluteDate(epoch, TimeScalesFactory.getUTC())
    start = PVCoordinates(Vector3D(*position), Vector3D(*velocity))
    propagator = NumericalPropagator(DormandPrince853Integrator(1e-3, 30.0, 1e-9, 1e-14))
    propagator.setOrbitType(OrbitType.CARTESIAN)
    propagator.setInitialState(SpacecraftState(CartesianOrbit(start, FramesFactory.getGCRF(), date, field.getMu())))
    earth = FramesFactory.getITRF(IERSConventions.IERS_2010, True)
    propagator.addForceModel(HolmesFeatherstoneAttractionModel(earth, field))
    return {
        "source": "Orekit 13.1: EGM96 to 36x36 alone, no Earth-orientation data, in GCRF",
        "epoch": f"{epoch} UTC",
        "position_m": position,
        "velocity_m_s": velocity,
        "duration_s": 86400,
        "final_position_m": numbers(propagator.propagate(date.shiftedBy(86400.0)).getPosition()),
    }


TimeScalesFactory.addUTCTAIOffsetsLoader(LeapSeconds())
CelestialBodyFactory.addCelestialBodyLoader("Earth", earth_without_ephemeris)
command, *arguments = sys.argv[1:]
commands = {"oem": lambda *paths: [between_samples(path) for path in paths], "teme": from_teme, "field": day_in_field}
print(json.dumps(commands[command](*arguments), indent=1))
