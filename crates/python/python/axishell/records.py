"""A class for each kind of object in the results, with an attribute for each field of its JSON.

tools/generate_records.py writes this file from the JSON Schemas. Do not edit it.
"""

from ._fields import Array, Column, Field, Record, RecordList, array, arrays, optional, plain


class ModeStation(Record):
    """A mode at one place on the meridian. Its largest component anywhere is 1."""

    r: Field[float] = Field(
        plain,
        "The undeformed radius, in mm.",
    )
    s: Field[float] = Field(
        plain,
        "The distance from the start along the undeformed meridian, in mm.",
    )
    u: Field[float] = Field(
        plain,
        "The amplitude of the radial motion, u cos nθ.",
    )
    v: Field[float] = Field(
        plain,
        "The amplitude of the circumferential motion, v sin nθ.",
    )
    w: Field[float] = Field(
        plain,
        "The amplitude of the axial motion, w cos nθ.",
    )
    z: Field[float] = Field(
        plain,
        "The undeformed height, in mm.",
    )


class ModeStationList(RecordList[ModeStation]):
    """A list of `ModeStation`."""

    _record = ModeStation
    r = Column()
    s = Column()
    u = Column()
    v = Column()
    w = Column()
    z = Column()


class Frequency(Record):
    """A natural frequency. The two modes that differ only by a turn about the axis count as one."""

    estimated_error: Field[float] = Field(
        plain,
        "The estimated relative error of the frequency.",
    )
    harmonic: Field[int] = Field(
        plain,
        "The number of waves round the axis.",
    )
    hertz: Field[float] = Field(
        plain,
        "The frequency. It is negative for a mode that grows, at the rate 2π|hertz|, because the state is"
        " unstable.",
    )
    mode: Field[ModeStationList] = Field(
        ModeStationList,
        "The mode from the start to the end.",
    )
    torsional: Field[bool] = Field(
        plain,
        "Whether the mode only twists the part about its axis, by v alone.",
    )


class FrequencyList(RecordList[Frequency]):
    """A list of `Frequency`."""

    _record = Frequency
    estimated_error = Column()
    harmonic = Column()
    hertz = Column()


class LayerStation(Record):
    """The stresses on the left and the right face of a layer."""

    hoop_stress: Field[Array] = Field(
        array,
        "The hoop stress σ_θ on the left and the right face, in MPa.",
    )
    meridional_stress: Field[Array] = Field(
        array,
        "The meridional stress σ_s on the left and the right face, in MPa.",
    )
    von_mises: Field[Array] = Field(
        array,
        "The von Mises stress on the left and the right face, in MPa.",
    )


class LayerStationList(RecordList[LayerStation]):
    """A list of `LayerStation`."""

    _record = LayerStation
    hoop_stress = Column()
    meridional_stress = Column()
    von_mises = Column()


class Peak(Record):
    """The place of the peak stress on the undeformed meridian."""

    face: Field[str] = Field(
        plain,
        "The face that bears the stress.",
    )
    layer: Field[int | None] = Field(
        plain,
        "The bonded layer that bears the stress, counted from 1, if the wall has any.",
    )
    r: Field[float] = Field(
        plain,
        "The undeformed radius, in mm.",
    )
    z: Field[float] = Field(
        plain,
        "The undeformed height, in mm.",
    )


class LayerStresses(Record):
    """The stresses in one bonded layer."""

    max_von_mises: Field[float] = Field(
        plain,
        "The largest von Mises stress on either face of the layer, in MPa.",
    )
    meridian: Field[LayerStationList] = Field(
        LayerStationList,
        "The layer's stresses at the stations of the state's `meridian`.",
    )
    peak: Field[Peak] = Field(
        Peak,
        "The place of the layer's largest von Mises stress.",
    )


class LayerStressesList(RecordList[LayerStresses]):
    """A list of `LayerStresses`."""

    _record = LayerStresses
    max_von_mises = Column()


class Station(Record):
    """Results at one place on the meridian. Resultants are per undeformed length."""

    hoop_force: Field[float] = Field(
        plain,
        "The hoop force N_θ, in N/mm, positive in tension.",
    )
    hoop_moment: Field[float] = Field(
        plain,
        "The hoop moment M_θ, in N·mm/mm, positive when it stretches the right face.",
    )
    hoop_stress: Field[Array] = Field(
        array,
        "The hoop stress σ_θ on the left and the right face, in MPa.",
    )
    meridional_force: Field[float] = Field(
        plain,
        "The meridional force N_s, in N/mm, positive in tension.",
    )
    meridional_moment: Field[float] = Field(
        plain,
        "The meridional moment M_s, in N·mm/mm, positive when it stretches the right face.",
    )
    meridional_stress: Field[Array] = Field(
        array,
        "The meridional stress σ_s on the left and the right face, in MPa: N/h ∓ 6M/h² in a plain elastic"
        " wall.",
    )
    r: Field[float] = Field(
        plain,
        "The undeformed radius, in mm.",
    )
    rotation: Field[float] = Field(
        plain,
        "The rotation φ − φ₀ of the meridian, in degrees, positive from +r towards +z.",
    )
    s: Field[float] = Field(
        plain,
        "The distance from the start along the undeformed meridian, in mm.",
    )
    shear_force: Field[float] = Field(
        plain,
        "The transverse shear force Q, in N/mm, positive along the left normal.",
    )
    u: Field[float] = Field(
        plain,
        "The outward displacement, in mm.",
    )
    von_mises: Field[Array] = Field(
        array,
        "The von Mises stress on the left and the right face, in MPa.",
    )
    w: Field[float] = Field(
        plain,
        "The displacement along +z, in mm.",
    )
    z: Field[float] = Field(
        plain,
        "The undeformed height, in mm.",
    )


class StationList(RecordList[Station]):
    """A list of `Station`."""

    _record = Station
    hoop_force = Column()
    hoop_moment = Column()
    hoop_stress = Column()
    meridional_force = Column()
    meridional_moment = Column()
    meridional_stress = Column()
    r = Column()
    rotation = Column()
    s = Column()
    shear_force = Column()
    u = Column()
    von_mises = Column()
    w = Column()
    z = Column()


class Parallel(Record):
    """Results at one radius of a part with cross waves."""

    crest_deflection: Field[float] = Field(
        plain,
        "The axial displacement of a crest, at θ = 0, in mm.",
    )
    r: Field[float] = Field(
        plain,
        "The undeformed radius, in mm.",
    )
    trough_deflection: Field[float] = Field(
        plain,
        "The axial displacement of a trough, half a wave further round, in mm.",
    )
    von_mises: Field[float] = Field(
        plain,
        "The largest von Mises stress round the axis, on either face.",
    )


class ParallelList(RecordList[Parallel]):
    """A list of `Parallel`."""

    _record = Parallel
    crest_deflection = Column()
    r = Column()
    trough_deflection = Column()
    von_mises = Column()


class PlasticStation(Record):
    """The yielding through the wall, at one place on the meridian."""

    plastic_strain: Field[Array] = Field(
        array,
        "The equivalent plastic strain on the left and the right face.",
    )
    yielded: Field[Array] = Field(
        array,
        "The parts of the thickness that have yielded, each as [from, to]. The left face is at −0.5, and "
        "the right face at 0.5.",
    )


class PlasticStationList(RecordList[PlasticStation]):
    """A list of `PlasticStation`."""

    _record = PlasticStation
    plastic_strain = Column()


class PlasticZone(Record):
    """How far a plastic wall has yielded, in one state."""

    estimated_error: Field[float] = Field(
        plain,
        "The estimated relative error of `max_plastic_strain`. It stays large at a plastic hinge, where "
        "the strain of a wall without hardening has no finite value.",
    )
    max_plastic_strain: Field[float] = Field(
        plain,
        "The largest equivalent plastic strain. It adds up over the history, and so grows under a "
        "reversed load too.",
    )
    meridian: Field[PlasticStationList] = Field(
        PlasticStationList,
        "The yielding at each station of the state's `meridian`. It is empty if the wall has not yielded.",
    )


class Reaction(Record):
    """What a support exerts on the shell."""

    axial_force: Field[float] = Field(
        plain,
        "The total force along +z, in N.",
    )
    moment: Field[float] = Field(
        plain,
        "The moment per length of circumference, in N·mm/mm, positive from +r towards +z.",
    )
    radial_force: Field[float] = Field(
        plain,
        "The outward force per length of circumference, in N/mm.",
    )


class ReactionList(RecordList[Reaction]):
    """A list of `Reaction`."""

    _record = Reaction
    axial_force = Column()
    moment = Column()
    radial_force = Column()


class PathPoint(Record):
    """One state of equilibrium."""

    buckled: Field[bool] = Field(
        plain,
        "Whether the part has buckled out of axisymmetry on the way here, so that it does not take this "
        "state.",
    )
    buckling_undetermined: Field[bool] = Field(
        plain,
        "Whether the search for buckling failed on the way here, so that the part may have buckled all "
        "the same.",
    )
    deflection: Field[float] = Field(
        plain,
        "The displacement of the meridian's start along +z, in mm.",
    )
    degrees_of_freedom: Field[int] = Field(
        plain,
        "The number of unknowns of the mesh that gave this state.",
    )
    effective_area: Field[float | None] = Field(
        plain,
        "The rate d(swept volume)/d(deflection) under a force on the start, in mm², which by reciprocity "
        "is the area on which pressure acts to give that force. Where no force can act, under the case's "
        "own load.",
    )
    estimated_error: Field[float] = Field(
        plain,
        "The estimated relative error of the load factor and the deflection. It does not cover the "
        "stresses.",
    )
    estimated_stress_error: Field[float | None] = Field(
        plain,
        "The estimated relative error of `max_von_mises`, for a part with cross waves or a wall that "
        "yields. Other parts have no such estimate.",
    )
    frequencies: Field[FrequencyList] = Field(
        FrequencyList,
        "The lowest natural frequencies about this state, rising, if the case asks for any.",
    )
    layers: Field[LayerStressesList] = Field(
        LayerStressesList,
        "For a wall of bonded layers, the stresses in each, from the right face to the left.",
    )
    load_factor: Field[float] = Field(
        plain,
        "The factor that multiplies the loads under the case's `[load]`.",
    )
    max_hoop_stress: Field[float | None] = Field(
        plain,
        "The largest magnitude of the hoop stress on a face of any layer; `None` with cross waves.",
    )
    max_meridional_stress: Field[float | None] = Field(
        plain,
        "The largest magnitude of the meridional stress on a face of any layer; `None` with cross waves.",
    )
    max_strain: Field[float] = Field(
        plain,
        "The largest principal strain on either face.",
    )
    max_von_mises: Field[float] = Field(
        plain,
        "The largest von Mises stress on either face, in MPa.",
    )
    meridian: Field[StationList] = Field(
        StationList,
        "Results from the start to the end. A joint appears twice, once for each side.",
    )
    parallels: Field[ParallelList] = Field(
        ParallelList,
        "In place of `meridian` for a part with cross waves, results along the radius.",
    )
    peak: Field[Peak] = Field(
        Peak,
        "The place of the largest von Mises stress.",
    )
    plastic_zone: Field[PlasticZone | None] = Field(
        optional(PlasticZone),
        "For a plastic wall, where and how far it has yielded.",
    )
    reactions: Field[ReactionList] = Field(
        ReactionList,
        "What the supports exert, at the start and at the end.",
    )
    sensitivity: Field[float | None] = Field(
        plain,
        "The rate d(deflection)/d(pressure), in mm/MPa.",
    )
    spring_rate: Field[float | None] = Field(
        plain,
        "The rate d(force)/d(deflection) for a force on the start, in N/mm; `None` where none can act.",
    )
    stable: Field[bool] = Field(
        plain,
        "Whether the state is stable against axisymmetric disturbances at fixed load.",
    )
    swept_volume: Field[float] = Field(
        plain,
        "The volume between the undeformed and the deformed surface, in mm³, positive along the pressure.",
    )
    tangent_stiffness: Field[float | None] = Field(
        plain,
        "The slope d(load factor)/d(deflection) of the path, in 1/mm; `None` where the deflection stands "
        "still.",
    )


class PathPointList(RecordList[PathPoint]):
    """A list of `PathPoint`."""

    _record = PathPoint
    deflection = Column()
    degrees_of_freedom = Column()
    effective_area = Column()
    estimated_error = Column()
    estimated_stress_error = Column()
    load_factor = Column()
    max_hoop_stress = Column()
    max_meridional_stress = Column()
    max_strain = Column()
    max_von_mises = Column()
    sensitivity = Column()
    spring_rate = Column()
    swept_volume = Column()
    tangent_stiffness = Column()


class PreloadShare(Record):
    """How far the preloading has come. The initial stress is applied first, and then the other preloads."""

    initial_stress: Field[float | None] = Field(
        plain,
        "See `initial_stress` in the manual.",
    )
    loads: Field[float | None] = Field(
        plain,
        "See `loads` in the manual.",
    )


class Buckling(Record):
    """Where the perfect shell first loses stability to a disturbance that is not axisymmetric."""

    deflection: Field[float] = Field(
        plain,
        "The deflection at which the part buckles, in mm.",
    )
    estimated_error: Field[float] = Field(
        plain,
        "The estimated relative error of the critical load.",
    )
    harmonic: Field[int] = Field(
        plain,
        "The number of waves round the axis. With one, a bellows squirms.",
    )
    load_factor: Field[float] = Field(
        plain,
        "The critical load factor; zero if the preload alone buckles the part.",
    )
    mode: Field[ModeStationList] = Field(
        ModeStationList,
        "The mode from the start to the end. It is empty if only the signs of the pivots showed the "
        "instability.",
    )
    preload: Field[PreloadShare | None] = Field(
        optional(PreloadShare),
        "How much of the preload buckles the part, if it does.",
    )
    snap_load_factor: Field[float | None] = Field(
        plain,
        "Where the axisymmetric path would snap, to about 1e-4, if it does so later, before twice this "
        "load, and before it loses its stability at a bifurcation of its own.",
    )


class ModelLimit(Record):
    """The first state that the model does not describe."""

    cause: Field[str] = Field(
        plain,
        "Why the model does not describe the state.",
    )
    deflection: Field[float] = Field(
        plain,
        "The deflection at the limit, in mm.",
    )
    estimated_error: Field[float] = Field(
        plain,
        "The estimated relative error of the load.",
    )
    load_factor: Field[float] = Field(
        plain,
        "The load factor at the limit; zero if the limit is met at rest or under the preload.",
    )
    preload: Field[PreloadShare | None] = Field(
        optional(PreloadShare),
        "How much of the preload reaches the limit, if it does.",
    )


class PlasticDiscretisation(Record):
    """The discretisation that a plastic analysis ended with, and the largest estimated relative error that each
    of its three parts causes in a load factor or a deflection.
    """

    elements: Field[int] = Field(
        plain,
        "The number of elements along the meridian.",
    )
    mesh_error: Field[float] = Field(
        plain,
        "The error that comes from the elements.",
    )
    step_error: Field[float] = Field(
        plain,
        "The error that comes from the steps.",
    )
    steps: Field[int] = Field(
        plain,
        "The number of steps along the whole history.",
    )
    wall_error: Field[float] = Field(
        plain,
        "The error that comes from the points through the wall.",
    )
    wall_points: Field[int] = Field(
        plain,
        "The number of integration points through the wall.",
    )


class Plasticity(Record):
    """The results of a plastic analysis as a whole."""

    discretisation: Field[PlasticDiscretisation] = Field(
        PlasticDiscretisation,
        "How finely the history was solved.",
    )
    first_yield: Field[ModelLimit | None] = Field(
        optional(ModelLimit),
        "Where the wall first yields; `None` if it stays elastic up to the last state.",
    )
    has_hinge: Field[bool] = Field(
        plain,
        "Whether `max_plastic_strain` is uncertain by more than 20%. So it is at a plastic hinge in a "
        "wall without hardening, where it grows without bound as the mesh is refined.",
    )
    max_plastic_strain: Field[float] = Field(
        plain,
        "The largest equivalent plastic strain in any reported state, the unloaded one included.",
    )
    permanent_set: Field[float | None] = Field(
        plain,
        "The deflection of `unloaded`, in mm, less any that the preload had caused.",
    )
    residual_stress: Field[float | None] = Field(
        plain,
        "The largest von Mises stress in `unloaded`, in MPa. It includes the stress of any preload, which"
        " stays on.",
    )
    set_load_factor: Field[float | None] = Field(
        plain,
        "The load factor that leaves the permanent set which the case asks for.",
    )
    unloaded: Field[PathPoint | None] = Field(
        optional(PathPoint),
        "The state once the load factor is brought back to zero after the last state. It is `None` if the"
        " path was not finished, ends at a limit point, or cannot be followed back.",
    )
    unloading_path: Field[Array] = Field(
        array,
        "[deflection, load factor] from the last state to `unloaded`, if they differ: for plots.",
    )


class PreloadEvent(Record):
    """A critical state that is passed while the preload is applied."""

    buckled: Field[bool] = Field(
        plain,
        "Whether the part has buckled out of axisymmetry before it gets here.",
    )
    kind: Field[str] = Field(
        plain,
        "The kind of critical state.",
    )
    share: Field[PreloadShare] = Field(
        PreloadShare,
        "How far the preloading has come, to about 1e-3.",
    )


class PreloadEventList(RecordList[PreloadEvent]):
    """A list of `PreloadEvent`."""

    _record = PreloadEvent


class SearchOutcome(Record):
    """What came of one search along the path."""

    outcome: Field[str] = Field(
        plain,
        "One of `not-sought`, `found`, `none`, `undetermined`.",
    )
    deflection: Field[float | None] = Field(
        plain,
        "The deflection up to which the search is complete.",
    )
    load_factor: Field[float | None] = Field(
        plain,
        "The load factor up to which the search is complete; zero if it fails under the preload.",
    )
    preload: Field[PreloadShare | None] = Field(
        optional(PreloadShare),
        "How much of the preload the search covers, if it fails under the preload.",
    )
    reason: Field[str | None] = Field(
        plain,
        "Why the search could go no further. In JSON it is a sentence.",
    )


class Searches(Record):
    """The outcome of each search that a solution makes. They tell why a result is absent."""

    buckling: Field[SearchOutcome] = Field(
        SearchOutcome,
        "The search for buckling out of axisymmetry.",
    )
    model_limit: Field[SearchOutcome] = Field(
        SearchOutcome,
        "The search for the state at which the model stops describing the part.",
    )
    snap_after_buckling: Field[SearchOutcome] = Field(
        SearchOutcome,
        "The search for the snap that the axisymmetric path would reach if the part did not buckle first.",
    )


class SolverWarning(Record):
    """A reason to doubt a result."""

    kind: Field[str] = Field(
        plain,
        "What the warning is about.",
    )
    message: Field[str] = Field(
        plain,
        "One sentence for the user, in mm, N and MPa.",
    )


class SolverWarningList(RecordList[SolverWarning]):
    """A list of `SolverWarning`."""

    _record = SolverWarning


class Solution(Record):
    """The finite-element solution of a shell case."""

    bifurcations: Field[PathPointList] = Field(
        PathPointList,
        "The states at which another path with the part's own symmetry crosses this one.",
    )
    buckled_paths: Field[list[Array]] = Field(
        arrays,
        "If the part buckles, the stretches of `path` after it does: one for each sense of the load.",
    )
    buckling: Field[Buckling | None] = Field(
        optional(Buckling),
        "Where the path first loses stability to a disturbance with waves round the axis, up to its last "
        "state. If it does so under both senses of the load, the lesser load. Where it is `None`, "
        "`Searches::buckling` says why.",
    )
    buckling_sought: Field[bool] = Field(
        plain,
        "Whether buckling was sought. It is not if the case turns the search off, is linear, or has a "
        "smeared wall or cross waves.",
    )
    failure: Field[str | None] = Field(
        plain,
        "Why the path was not finished. The points before that are converged all the same.",
    )
    iterations: Field[int] = Field(
        plain,
        "The number of Newton iterations spent on the path.",
    )
    limit_points: Field[PathPointList] = Field(
        PathPointList,
        "The maxima and minima of the load on the way to the last state.",
    )
    model_limit: Field[ModelLimit | None] = Field(
        optional(ModelLimit),
        "Where the model first stops describing the part, up to its last state. If it does so under both "
        "senses of the load, the lesser load. Where it is `None`, `Searches::model_limit` says why.",
    )
    non_linearity: Field[float | None] = Field(
        plain,
        "The largest departure of the deflection from the straight line between the ends of the path, on "
        "both sides of zero if it has two, in per cent of that span. `None` if the load turns on the way.",
    )
    path: Field[Array] = Field(
        array,
        "[deflection, load factor] along the whole path, interpolated between its steps: for plots.",
    )
    plasticity: Field[Plasticity | None] = Field(
        optional(Plasticity),
        "For a plastic wall, its first yield, permanent set and residual stress.",
    )
    points: Field[PathPointList] = Field(
        PathPointList,
        "The states asked for, in path order.",
    )
    preload_events: Field[PreloadEventList] = Field(
        PreloadEventList,
        "The limit points and bifurcations that are passed while the preload is applied.",
    )
    preloaded: Field[PathPoint | None] = Field(
        optional(PathPoint),
        "The state under the preload alone, if there is one.",
    )
    searches: Field[Searches] = Field(
        Searches,
        "Whether each search found something, showed that there is nothing, or failed.",
    )
    stopped_at: Field[PathPoint | None] = Field(
        optional(PathPoint),
        "The last state reached, when the path was not finished.",
    )
    takes_branch: Field[bool] = Field(
        plain,
        "Whether the path turns onto a stable branch at its first bifurcation, rather than going straight"
        " through.",
    )
    unbuckled_path: Field["Array | None"] = Field(
        array,
        "If the part buckles, the stretch of `path` before it does.",
    )
    warnings: Field[SolverWarningList] = Field(
        SolverWarningList,
        "The reasons why the model may not describe the real part.",
    )


class Tare(Record):
    """The reading at no load, which was subtracted from every reading."""

    deflection: Field[float] = Field(
        plain,
        "The deflection that was subtracted, in mm.",
    )
    line: Field[int | None] = Field(
        plain,
        "The line of that reading in the file. It is absent if the gauge is taken to have been zeroed on "
        "the preloaded part.",
    )
    load: Field[float] = Field(
        plain,
        "The load that was subtracted, in MPa or N.",
    )


class SignAndZero(Record):
    """How the readings of a table were converted to the model's signs and zero."""

    deflection_sign: Field[float] = Field(
        plain,
        "The factor on the table's deflections: 1 or −1.",
    )
    load_sign: Field[float] = Field(
        plain,
        "The factor on the table's loads: 1 or −1.",
    )
    place: Field[Array] = Field(
        array,
        "The point [r, z] of the meridian whose deflection is compared with the readings, in mm.",
    )
    tare: Field[Tare | None] = Field(
        optional(Tare),
        "What was subtracted before the signs were applied, if anything. The readings then count from the"
        " preloaded part.",
    )


class MethodAgreement(Record):
    """How the readings of a curve agree with one formula."""

    bias: Field[float | None] = Field(
        plain,
        "The mean of the relative errors D/S − 1.",
    )
    id: Field[str] = Field(
        plain,
        "The formula's name in files and on the command line.",
    )
    largest_full_scale_error: Field[float | None] = Field(
        plain,
        "The largest |D − S| over the full scale, which is the largest measured change of the load.",
    )
    loads: Field[Array] = Field(
        array,
        "The formula's load at the deflection of each reading, in MPa or N.",
    )
    median_error: Field[float | None] = Field(
        plain,
        "The median magnitude of the relative errors.",
    )
    name: Field[str] = Field(
        plain,
        "The formula's name in reports.",
    )
    rms_full_scale_error: Field[float | None] = Field(
        plain,
        "The root mean square of D − S over the full scale.",
    )
    scatter: Field[float | None] = Field(
        plain,
        "The sample standard deviation of the relative errors.",
    )


class MethodAgreementList(RecordList[MethodAgreement]):
    """A list of `MethodAgreement`."""

    _record = MethodAgreement
    bias = Column()
    largest_full_scale_error = Column()
    median_error = Column()
    rms_full_scale_error = Column()
    scatter = Column()


class Uncertainty(Record):
    """The standard uncertainties of one comparison error, in the unit of the measured value."""

    input: Field[float] = Field(
        plain,
        "u_input, the uncertainty from the tolerances of the part.",
    )
    measurement: Field[float] = Field(
        plain,
        "u_D, the uncertainty from the readings of load and deflection.",
    )
    numerical: Field[float] = Field(
        plain,
        "u_num, the uncertainty from the discretisation.",
    )
    validation: Field[float] = Field(
        plain,
        "u_val, the root of the sum of the squares of the other three.",
    )


class ModePoint(Record):
    """A measured frequency or buckling load beside the model."""

    error: Field[float | None] = Field(
        plain,
        "The relative error D/S − 1.",
    )
    harmonic: Field[int | None] = Field(
        plain,
        "The number of waves round the axis that was seen in the test, if any.",
    )
    load: Field[float | None] = Field(
        plain,
        "The load under which a frequency was measured, if any, in MPa or N.",
    )
    measured: Field[float] = Field(
        plain,
        "The measured value D, in Hz, MPa or N.",
    )
    order: Field[int | None] = Field(
        plain,
        "Which mode of the model a frequency is paired with, from 1: among those of its harmonic, or else"
        " among all.",
    )
    quantity: Field[str] = Field(
        plain,
        "What was measured: `frequency`, or the `pressure` or `force` at which the part buckled.",
    )
    simulated: Field[float | None] = Field(
        plain,
        "The finite-element value S. It is absent if it was not found.",
    )
    simulated_harmonic: Field[int | None] = Field(
        plain,
        "The number of waves round the axis in the model's mode.",
    )
    uncertainty: Field[Uncertainty | None] = Field(
        optional(Uncertainty),
        "The standard uncertainties of the comparison error S − D.",
    )
    within_uncertainty: Field[bool | None] = Field(
        plain,
        "Whether |S − D| ≤ 2·u_val. It is absent if no tolerance or measurement uncertainty is given.",
    )


class ModePointList(RecordList[ModePoint]):
    """A list of `ModePoint`."""

    _record = ModePoint
    error = Column()
    harmonic = Column()
    load = Column()
    measured = Column()
    order = Column()
    simulated = Column()
    simulated_harmonic = Column()


class ValidationPoint(Record):
    """One reading of a load–deflection curve beside the model."""

    comparison_error: Field[float | None] = Field(
        plain,
        "The comparison error E = S − D.",
    )
    counted: Field[bool] = Field(
        plain,
        "Whether the relative error counts towards the bias and the scatter. It does not if the reading "
        "is near zero.",
    )
    deflection: Field[float] = Field(
        plain,
        "The measured deflection in mm, converted to the model's sign and zero.",
    )
    dominant_input: Field[str | None] = Field(
        plain,
        "The toleranced input that contributes most to the uncertainty.",
    )
    error: Field[float | None] = Field(
        plain,
        "The relative error D/S − 1.",
    )
    full_scale_error: Field[float | None] = Field(
        plain,
        "D − S over the full scale, which is the largest measured change of the load.",
    )
    simulated: Field[float | None] = Field(
        plain,
        "The finite-element load S at the measured deflection.",
    )
    uncertainty: Field[Uncertainty | None] = Field(
        optional(Uncertainty),
        "The standard uncertainties of the comparison error.",
    )
    within_uncertainty: Field[bool | None] = Field(
        plain,
        "Whether |E| ≤ 2·u_val, so that no error of the model can be told from the uncertainty. It is "
        "absent if no tolerance or measurement uncertainty is given.",
    )
    pressure: Field[float | None] = Field(
        plain,
        "See `pressure` in the manual.",
    )
    force: Field[float | None] = Field(
        plain,
        "See `force` in the manual.",
    )


class ValidationPointList(RecordList[ValidationPoint]):
    """A list of `ValidationPoint`."""

    _record = ValidationPoint
    comparison_error = Column()
    deflection = Column()
    error = Column()
    full_scale_error = Column()
    simulated = Column()
    pressure = Column()
    force = Column()


class ColumnUse(Record):
    """How one column of a measured table was read."""

    heading: Field[str] = Field(
        plain,
        "The heading of the column, or an empty string if it has none.",
    )
    number: Field[int] = Field(
        plain,
        "The number of the column, counted from 1.",
    )
    quantity: Field[str] = Field(
        plain,
        "The quantity that the column was taken to hold, such as \"pressure\".",
    )
    unit: Field[str | None] = Field(
        plain,
        "The unit of the column. It is absent if each cell has its own unit, or if the column holds "
        "counts.",
    )
    unit_from: Field[str | None] = Field(
        plain,
        "Where the unit came from, if not from the header: a line of the file, an option, or `default`.",
    )


class ColumnUseList(RecordList[ColumnUse]):
    """A list of `ColumnUse`."""

    _record = ColumnUse
    number = Column()


class Extraction(Record):
    """Which part of a measured table's file was read."""

    columns: Field[ColumnUseList] = Field(
        ColumnUseList,
        "The columns that were read.",
    )
    header_line: Field[int | None] = Field(
        plain,
        "The line of the header, counted from 1, if there is one.",
    )
    lines: Field[list[int]] = Field(
        plain,
        "The lines of the first and the last reading, counted from 1.",
    )
    sheet: Field[str | None] = Field(
        plain,
        "The name of the sheet, if the file is a workbook.",
    )


class Validation(Record):
    """A set of readings beside the finite elements and the formulas. Errors are fractions."""

    bias: Field[float | None] = Field(
        plain,
        "The mean of the readings' `error`, without the readings near zero.",
    )
    datum: Field[SignAndZero | None] = Field(
        optional(SignAndZero),
        "The signs, the zero and the gauge position that were used for a curve.",
    )
    dominant_input: Field[str | None] = Field(
        plain,
        "The toleranced input that contributes most to the uncertainty over the whole set.",
    )
    largest_full_scale_error: Field[float | None] = Field(
        plain,
        "The largest magnitude of the readings' `full_scale_error`.",
    )
    median_error: Field[float | None] = Field(
        plain,
        "The median magnitude of the readings' `error`.",
    )
    methods: Field[MethodAgreementList] = Field(
        MethodAgreementList,
        "The errors of the readings against each formula that covers the case.",
    )
    modes: Field[ModePointList] = Field(
        ModePointList,
        "The measured frequencies or buckling loads. Empty for a curve.",
    )
    points: Field[ValidationPointList] = Field(
        ValidationPointList,
        "The readings of a curve, in the order of the file, without those at zero deflection. Empty for "
        "other tests.",
    )
    read_from: Field[Extraction] = Field(
        Extraction,
        "The sheet, lines, columns and units that were read.",
    )
    rms_full_scale_error: Field[float | None] = Field(
        plain,
        "The root mean square of the readings' `full_scale_error`.",
    )
    scatter: Field[float | None] = Field(
        plain,
        "The sample standard deviation of the readings' `error`.",
    )
    verdict: Field[str] = Field(
        plain,
        "The agreement in a few sentences.",
    )
    warnings: Field[list[str]] = Field(
        plain,
        "What was assumed or left out, in reading the table and in comparing it.",
    )


class Estimate(Record):
    """One quantity of a part, by a formula and by finite elements."""

    beyond_the_model: Field[str | None] = Field(
        plain,
        "Why the model has stopped describing the part by that state, if it has. The error then says "
        "nothing of a real part.",
    )
    error: Field[float | None] = Field(
        plain,
        "The formula's value over the finite-element value, minus 1. For a stress at a corner, it is "
        "their difference over the largest such stress in the part.",
    )
    fem: Field[float | None] = Field(
        plain,
        "The finite-element value. If it is absent, `reason` says why.",
    )
    id: Field[str] = Field(
        plain,
        "The formula's name in files and on the command line.",
    )
    load_factor: Field[float | None] = Field(
        plain,
        "The load factor of the state at which both values are taken, if the quantity depends on the "
        "load.",
    )
    name: Field[str] = Field(
        plain,
        "The formula's name in reports.",
    )
    outcome: Field[str] = Field(
        plain,
        "Whether the finite-element value was found, does not exist, or is undetermined.",
    )
    outside_domain: Field[str | None] = Field(
        plain,
        "The condition of the formula's stated domain that the state breaks, if any.",
    )
    quantity: Field[str] = Field(
        plain,
        "The quantity that the formula gives, such as `spring-rate`.",
    )
    reason: Field[str | None] = Field(
        plain,
        "Why there is no finite-element value.",
    )
    value: Field[float] = Field(
        plain,
        "The formula's value, in mm, N, MPa and Hz. A critical load is a magnitude.",
    )
    warnings: Field[SolverWarningList] = Field(
        SolverWarningList,
        "The solver's warnings on the finite-element value, besides those of the case's solution.",
    )


class EstimateList(RecordList[Estimate]):
    """A list of `Estimate`."""

    _record = Estimate
    error = Column()
    fem = Column()
    load_factor = Column()
    value = Column()


class MethodPoint(Record):
    """A method at one deflection of the finite-element solution."""

    converged_load_factor: Field[float | None] = Field(
        plain,
        "The load factor from the converged solution of the equations that the method approximates.",
    )
    deflection: Field[float] = Field(
        plain,
        "The deflection, in mm.",
    )
    error: Field[float | None] = Field(
        plain,
        "The total error: the method's load over the finite-element load, minus 1.",
    )
    load_factor: Field[float] = Field(
        plain,
        "The load factor that the method gives at this deflection.",
    )
    model_error: Field[float | None] = Field(
        plain,
        "The error of the method's equations: the converged load over the finite-element load, minus 1.",
    )
    truncation_error: Field[float | None] = Field(
        plain,
        "The error of the method's approximation: its load over the converged load, minus 1.",
    )


class MethodPointList(RecordList[MethodPoint]):
    """A list of `MethodPoint`."""

    _record = MethodPoint
    converged_load_factor = Column()
    deflection = Column()
    error = Column()
    load_factor = Column()
    model_error = Column()
    truncation_error = Column()


class Cancellation(Record):
    """Two errors of opposite sign, each larger than the threshold, whose sum is within it."""

    deflection_ratio: Field[float] = Field(
        plain,
        "The w/h at which the two errors are taken.",
    )
    model_error: Field[float] = Field(
        plain,
        "The converged load of the formula's equations over the finite-element load, minus 1.",
    )
    truncation_error: Field[float] = Field(
        plain,
        "The formula's load over the converged load of the equations that it approximates, minus 1.",
    )


class ModelEnd(Record):
    """Where and why the elastic shell stops describing the part."""

    cause: Field[str] = Field(
        plain,
        "What happens to the part, such as yield or buckling.",
    )
    deflection_ratio: Field[float] = Field(
        plain,
        "The w/h at which it happens. Zero means that the model describes no loaded state.",
    )


class Validity(Record):
    """How far a formula holds, for one threshold."""

    cancellation: Field[Cancellation | None] = Field(
        optional(Cancellation),
        "The truncation and model errors, if the formula holds only because they cancel.",
    )
    holds_to: Field[float | None] = Field(
        plain,
        "The w/h up to which the formula is within the threshold and the model describes the part. It is "
        "absent if the formula was not compared.",
    )
    model_ends: Field[ModelEnd | None] = Field(
        optional(ModelEnd),
        "The model's limit, if it comes before the outcome is decided.",
    )
    threshold: Field[float] = Field(
        plain,
        "The error allowed, as a fraction.",
    )
    deflection_ratio: Field[float | None] = Field(
        plain,
        "The w/h up to which the formula is known to hold.",
    )
    outcome: Field[str] = Field(
        plain,
        "One of `limit`, `wrong-from-the-start`, `valid-throughout`, `snaps-first`, `undetermined`, `not-"
        "solved`, `not-covered`.",
    )
    within_from: Field[float | None] = Field(
        plain,
        "For a membrane formula, the w/h beyond which the error stays within the threshold.",
    )
    reason: Field[str | None] = Field(
        plain,
        "Why the method does not apply.",
    )


class ValidityList(RecordList[Validity]):
    """A list of `Validity`."""

    _record = Validity
    holds_to = Column()
    threshold = Column()
    deflection_ratio = Column()
    within_from = Column()


class MethodResult(Record):
    """One method's load–deflection curve beside the finite elements, and its range of validity."""

    coefficients: Field[Array] = Field(
        array,
        "The coefficients of w, w² and w³ in the method's load factor, with w in mm. If the method is not"
        " a cubic, they are those of the cubic that meets it at one, two and three thirds of the largest "
        "deflection.",
    )
    id: Field[str] = Field(
        plain,
        "The method's name in files and on the command line.",
    )
    is_cubic: Field[bool] = Field(
        plain,
        "Whether the method is exactly the cubic of `coefficients`.",
    )
    name: Field[str] = Field(
        plain,
        "The method's name in reports.",
    )
    points: Field[MethodPointList] = Field(
        MethodPointList,
        "The method's load and errors at the deflection of each finite-element point.",
    )
    validity: Field[ValidityList] = Field(
        ValidityList,
        "How far the method holds, for each threshold.",
    )
    verdict: Field[str] = Field(
        plain,
        "The range of validity in a sentence.",
    )


class MethodResultList(RecordList[MethodResult]):
    """A list of `MethodResult`."""

    _record = MethodResult
    coefficients = Column()


class Uncovered(Record):
    """A method that does not cover the case."""

    id: Field[str] = Field(
        plain,
        "The method's name in files and on the command line.",
    )
    is_near_miss: Field[bool] = Field(
        plain,
        "Whether the method would cover the case after one change to its preload, its load or its "
        "support.",
    )
    reason: Field[str] = Field(
        plain,
        "Why the method does not cover the case.",
    )


class UncoveredList(RecordList[Uncovered]):
    """A list of `Uncovered`."""

    _record = Uncovered


class Comparison(Record):
    """The finite-element solution of a case, and every formula beside it."""

    computed: Field[Validation | None] = Field(
        optional(Validation),
        "The comparison with another computation's table, if one was given.",
    )
    estimates: Field[EstimateList] = Field(
        EstimateList,
        "The formulas for a scalar result, such as a spring rate or a buckling load, that cover the case.",
    )
    fem: Field[Solution] = Field(
        Solution,
        "The finite-element solution, against which the formulas are judged.",
    )
    measured: Field[Validation | None] = Field(
        optional(Validation),
        "The comparison with measurements, if any were given.",
    )
    methods: Field[MethodResultList] = Field(
        MethodResultList,
        "The methods for the load–deflection curve that cover the case.",
    )
    not_covered: Field[UncoveredList] = Field(
        UncoveredList,
        "The methods that do not cover the case, each with the reason.",
    )


class FittedParameter(Record):
    """The fitted value of one key of a case."""

    key: Field[str] = Field(
        plain,
        "The key's path in the case file.",
    )
    start: Field[float] = Field(
        plain,
        "The value that the search began with.",
    )
    uncertainty: Field[float | None] = Field(
        plain,
        "The standard uncertainty of the value. It is absent if the readings do not fix the key, or are "
        "too few to tell.",
    )
    value: Field[float] = Field(
        plain,
        "The best value, in mm, N, MPa, degrees or t.",
    )


class FittedParameterList(RecordList[FittedParameter]):
    """A list of `FittedParameter`."""

    _record = FittedParameter
    start = Column()
    uncertainty = Column()
    value = Column()


class FitResult(Record):
    """Keys of a case, found from readings."""

    converged: Field[bool] = Field(
        plain,
        "Whether the search converged.",
    )
    correlation: Field[Array] = Field(
        array,
        "The correlation of each pair of keys; none for a key that changes no reading.",
    )
    measured: Field[Validation] = Field(
        Validation,
        "The readings beside the fitted case.",
    )
    parameters: Field[FittedParameterList] = Field(
        FittedParameterList,
        "Each key with its value and uncertainty, in the order asked.",
    )
    reduced_chi_square: Field[float | None] = Field(
        plain,
        "χ² for each degree of freedom, if every reading has an uncertainty.",
    )
    warnings: Field[list[str]] = Field(
        plain,
        "Why the values may not mean what they seem to.",
    )


class WorstError(Record):
    """The error of largest magnitude over a set of parts."""

    error: Field[float] = Field(
        plain,
        "The signed error, as a fraction.",
    )
    parameters: Field[Array] = Field(
        array,
        "The value on each axis of the part that has this error.",
    )
    parts: Field[int] = Field(
        plain,
        "The number of parts in the set. A part counts once for each direction of the load.",
    )


class CalibratedConstant(Record):
    """The old and the new value of one constant of a formula."""

    key: Field[str] = Field(
        plain,
        "The constant's symbol.",
    )
    start: Field[float] = Field(
        plain,
        "The value in the formula file, which was the first guess.",
    )
    value: Field[float] = Field(
        plain,
        "The new value in mm, N, MPa and degrees. It is rounded to four digits in the unit that the file "
        "writes it in.",
    )


class CalibratedConstantList(RecordList[CalibratedConstant]):
    """A list of `CalibratedConstant`."""

    _record = CalibratedConstant
    start = Column()
    value = Column()


class Calibration(Record):
    """A formula with its constants fitted to the shell."""

    before: Field[WorstError] = Field(
        WorstError,
        "The worst error in the study's cells with the old constants.",
    )
    fitted: Field[WorstError] = Field(
        WorstError,
        "The worst error in the study's cells with the new constants.",
    )
    idle: Field[list[str]] = Field(
        plain,
        "The constants that change no error.",
    )
    left_out: Field[int] = Field(
        plain,
        "How many cells, each under one sense of the load, are left out: not covered, not solved, or "
        "beyond the model at rest.",
    )
    parameters: Field[CalibratedConstantList] = Field(
        CalibratedConstantList,
        "Each constant with its old and new value, in the order asked.",
    )
    sign_doubt: Field[str | None] = Field(
        plain,
        "A warning if the formula looks as if it were written for other signs, which no constant can "
        "correct.",
    )
    unfitted: Field[WorstError | None] = Field(
        optional(WorstError),
        "The worst error with the new constants at parts between the cells and at other deflections, none"
        " of which were fitted. It is absent if there are no such parts.",
    )


class Sweep(Record):
    """One axis of a study: a parameter of the case and the values that it takes."""

    label: Field[str] = Field(
        plain,
        "The axis title, with its unit.",
    )
    logarithmic: Field[bool] = Field(
        plain,
        "Whether the values are spaced geometrically, so that the axis is logarithmic.",
    )
    parameter: Field[str] = Field(
        plain,
        "The key of the case that is varied, such as `diaphragm.depth`.",
    )
    values: Field[Array] = Field(
        array,
        "The values along the axis, in ascending order.",
    )


class SweepList(RecordList[Sweep]):
    """A list of `Sweep`."""

    _record = Sweep


class DesignValue(Record):
    """One design value of one part."""

    beyond_the_model: Field[str | None] = Field(
        plain,
        "Why the model has stopped describing the part before this value is reached, if it has.",
    )
    outcome: Field[str] = Field(
        plain,
        "Whether the value was found, does not exist, or is undetermined.",
    )
    quantity: Field[str] = Field(
        plain,
        "The name of the quantity, such as `sensitivity`.",
    )
    reason: Field[str | None] = Field(
        plain,
        "Why there is no value.",
    )
    value: Field[float | None] = Field(
        plain,
        "The value in mm, N, MPa and Hz. If it is absent, `reason` says why.",
    )


class DesignValueList(RecordList[DesignValue]):
    """A list of `DesignValue`."""

    _record = DesignValue
    value = Column()


class DesignCell(Record):
    """The design values of one part."""

    parameters: Field[Array] = Field(
        array,
        "The part's value on each axis.",
    )
    values: Field[DesignValueList] = Field(
        DesignValueList,
        "The design values, in the order in which the study lists them.",
    )
    warnings: Field[SolverWarningList] = Field(
        SolverWarningList,
        "The solver's warnings, as `solve` would give them for this part.",
    )


class DesignCellList(RecordList[DesignCell]):
    """A list of `DesignCell`."""

    _record = DesignCell


class Design(Record):
    """The design values of a study, and the parts that meet its target."""

    cells: Field[DesignCellList] = Field(
        DesignCellList,
        "Every cell, with the first axis running fastest.",
    )
    solutions: Field[DesignCellList] = Field(
        DesignCellList,
        "The parts that meet the target. One is sought between each two neighbours along the first axis.",
    )
    undetermined: Field[list[Array]] = Field(
        arrays,
        "The axis values of neighbouring cells between which a part may meet the target, though none was "
        "found: a solve failed there, or the value jumps over the target.",
    )


class Undetermined(Record):
    """A search that is complete only up to some state. Nothing is known of the path just beyond it."""

    deflection: Field[float] = Field(
        plain,
        "The deflection up to which the search is complete.",
    )
    load_factor: Field[float] = Field(
        plain,
        "The load factor up to which the search is complete; zero if it fails under the preload.",
    )
    preload: Field[PreloadShare | None] = Field(
        optional(PreloadShare),
        "How much of the preload the search covers, if it fails under the preload.",
    )
    reason: Field[str] = Field(
        plain,
        "Why the search could go no further. In JSON it is a sentence.",
    )


class MapCell(Record):
    """The errors and the range of validity of one method in one cell of a map."""

    domain_ends: Field[float | None] = Field(
        plain,
        "The w/h at which the formula's stated domain ends, if it does in the range examined.",
    )
    fault: Field[str | None] = Field(
        plain,
        "Which symbol or expression of a formula file has no value in this cell, if any.",
    )
    initial_error: Field[float | None] = Field(
        plain,
        "The signed error at the smallest deflection. It is absent if the model ends at rest.",
    )
    model_limit: Field[ModelLimit | None] = Field(
        optional(ModelLimit),
        "Where the model stops describing the part, if it does in the range examined.",
    )
    parameters: Field[Array] = Field(
        array,
        "The cell's value on each axis.",
    )
    peak_error: Field[float | None] = Field(
        plain,
        "The signed error of largest magnitude before the model, or the formula's stated domain, ends.",
    )
    undetermined: Field[Undetermined | None] = Field(
        optional(Undetermined),
        "Where the search for the model's limit fails, if it does. An absent limit then does not mean "
        "that there is none.",
    )
    validity: Field[ValidityList] = Field(
        ValidityList,
        "How far the method holds, for each threshold.",
    )
    warnings: Field[SolverWarningList] = Field(
        SolverWarningList,
        "The solver's warnings for this part.",
    )
    worst_error: Field[float | None] = Field(
        plain,
        "The largest magnitude of the error over the range examined, whether or not the model describes "
        "the part.",
    )


class MapCellList(RecordList[MapCell]):
    """A list of `MapCell`."""

    _record = MapCell
    domain_ends = Column()
    initial_error = Column()
    peak_error = Column()
    worst_error = Column()


class Layer(Record):
    """The part of a validity map that belongs to one method under one direction of the load."""

    cells: Field[MapCellList] = Field(
        MapCellList,
        "Every cell, with the first axis running fastest.",
    )
    direction: Field[str] = Field(
        plain,
        "Whether the load acts as the case gives it, or reversed.",
    )
    method: Field[str] = Field(
        plain,
        "The method's name in files and on the command line.",
    )
    name: Field[str] = Field(
        plain,
        "The method's name in reports.",
    )
    sentences: Field[list[str]] = Field(
        plain,
        "What the cells show, in a sentence for each threshold.",
    )


class LayerList(RecordList[Layer]):
    """A list of `Layer`."""

    _record = Layer


class ValidityMap(Record):
    """The range of validity of each method, over a grid of parts."""

    axes: Field[SweepList] = Field(
        SweepList,
        "The one or two swept parameters, with their values.",
    )
    design: Field[Design | None] = Field(
        optional(Design),
        "The design values, if the study asks for any.",
    )
    layers: Field[LayerList] = Field(
        LayerList,
        "One layer for each direction and method, ordered by direction first.",
    )
    max_deflection_ratio: Field[float] = Field(
        plain,
        "The largest ratio of deflection to thickness that is examined.",
    )
    thresholds: Field[Array] = Field(
        array,
        "The relative errors at which a range of validity ends, as fractions.",
    )
    title: Field[str] = Field(
        plain,
        "The study's title.",
    )
    warnings: Field[list[str]] = Field(
        plain,
        "The warnings of all cells, with each cause given once. A cell also lists the warnings that arose"
        " in it.",
    )


class ErrorDistribution(Record):
    """Quantiles of each random part's largest signed error, as fractions."""

    highest: Field[float] = Field(
        plain,
        "The highest error.",
    )
    lowest: Field[float] = Field(
        plain,
        "The lowest error.",
    )
    median: Field[float] = Field(
        plain,
        "The median error.",
    )
    percentile_5: Field[float] = Field(
        plain,
        "The error below which 5% of the parts lie.",
    )
    percentile_95: Field[float] = Field(
        plain,
        "The error below which 95% of the parts lie.",
    )


class ParameterRange(Record):
    """The values that one parameter of a claim may take: an interval, or a list."""

    from_: Field[float] = Field(
        plain,
        "The smallest value, in the base units or as a ratio.",
    )
    label: Field[str] = Field(
        plain,
        "The name of the parameter in reports, with its unit.",
    )
    logarithmic: Field[bool] = Field(
        plain,
        "Whether the interval is sampled evenly in the logarithm of the parameter.",
    )
    parameter: Field[str] = Field(
        plain,
        "The key of the case that is varied, such as `diaphragm.depth`.",
    )
    to: Field[float] = Field(
        plain,
        "The largest value.",
    )
    values: Field["Array | None"] = Field(
        array,
        "The only values that the parameter takes, in ascending order. Absent if it takes every value of "
        "the interval.",
    )


class ParameterRangeList(RecordList[ParameterRange]):
    """A list of `ParameterRange`."""

    _record = ParameterRange
    from_ = Column()
    to = Column()


class WorstPart(Record):
    """The part, and the state of it, at which a formula has the largest error that a search found."""

    deflection_ratio: Field[float] = Field(
        plain,
        "The deflection in wall thicknesses. It is 0 for a result that does not depend on the load.",
    )
    direction: Field[str] = Field(
        plain,
        "The direction of the load.",
    )
    error: Field[float | None] = Field(
        plain,
        "The formula's value over the finite-element value, minus 1. It is absent if the formula has no "
        "value.",
    )
    reason: Field[str | None] = Field(
        plain,
        "Why the formula has no value, if it has none.",
    )
    values: Field[Array] = Field(
        array,
        "The part's value for each range, in the base units or as a ratio.",
    )


class ProposedClaim(Record):
    """A narrower claim in place of a false one, and its own test."""

    max_deflection_ratio: Field[float] = Field(
        plain,
        "The deflection up to which the narrower claim is made, in wall thicknesses.",
    )
    ranges: Field[ParameterRangeList] = Field(
        ParameterRangeList,
        "The narrower ranges, in the order of the claim's.",
    )
    samples: Field[int] = Field(
        plain,
        "The number of parts examined in its test.",
    )
    seed: Field[int] = Field(
        plain,
        "The seed of its random parts.",
    )
    share_that_could_fail: Field[float | None] = Field(
        plain,
        "The share of its range that could still fail, at 95% confidence.",
    )
    worst: Field[WorstPart | None] = Field(
        optional(WorstPart),
        "The part with the largest error in its test.",
    )


class ClaimResult(Record):
    """The test of a claim for one method."""

    beyond_the_model: Field[int] = Field(
        plain,
        "The number of those parts that the elastic shell does not describe under any load.",
    )
    counter_examples: Field[int] = Field(
        plain,
        "The number of those parts for which the claim is false.",
    )
    distribution: Field[ErrorDistribution | None] = Field(
        optional(ErrorDistribution),
        "The quantiles of the random parts' largest errors.",
    )
    holds: Field[bool | None] = Field(
        plain,
        "True if no counter-example was found, which is no proof; false if one was. It is absent if "
        "unsolved parts leave the claim open, or no part could be judged.",
    )
    method: Field[str] = Field(
        plain,
        "The method's name in files and on the command line.",
    )
    name: Field[str] = Field(
        plain,
        "The method's name in reports.",
    )
    not_covered: Field[int] = Field(
        plain,
        "The number of those parts to which the formula does not apply.",
    )
    not_solved: Field[int] = Field(
        plain,
        "The number of those parts that could not be solved, or cannot exist.",
    )
    proposal: Field[ProposedClaim | None] = Field(
        optional(ProposedClaim),
        "If the claim is false, a narrower one that has no counter-example among fresh samples, if one "
        "was found.",
    )
    random_samples: Field[int] = Field(
        plain,
        "The number of random parts that were judged. The statistics rest on these alone.",
    )
    samples: Field[int] = Field(
        plain,
        "The number of parts examined: the random ones, the corners and those of the climbs.",
    )
    sentences: Field[list[str]] = Field(
        plain,
        "What was shown, in sentences.",
    )
    share_that_could_fail: Field[float | None] = Field(
        plain,
        "The share of the range that could still fail, at 95% confidence. It is absent unless `holds` is "
        "true.",
    )
    variance_shares: Field["Array | None"] = Field(
        array,
        "For each range, the share of the error's variance that its parameter explains alone. It is "
        "absent if there are fewer than 20 random parts, or their errors do not vary.",
    )
    worst: Field[WorstPart | None] = Field(
        optional(WorstPart),
        "The part with the largest error. It is absent if no part was judged.",
    )


class ClaimResultList(RecordList[ClaimResult]):
    """A list of `ClaimResult`."""

    _record = ClaimResult
    beyond_the_model = Column()
    counter_examples = Column()
    not_covered = Column()
    not_solved = Column()
    random_samples = Column()
    samples = Column()
    share_that_could_fail = Column()


class ClaimResults(Record):
    """A claim, and its test for each method. Errors and shares are fractions."""

    claims: Field[ClaimResultList] = Field(
        ClaimResultList,
        "The test for each method.",
    )
    directions: Field[list[str]] = Field(
        plain,
        "The directions of the load for which the claim is made.",
    )
    max_deflection_ratio: Field[float] = Field(
        plain,
        "The deflection up to which the claim is made, in wall thicknesses.",
    )
    ranges: Field[ParameterRangeList] = Field(
        ParameterRangeList,
        "The parameters that vary.",
    )
    title: Field[str] = Field(
        plain,
        "The claim's title.",
    )
    warnings: Field[list[str]] = Field(
        plain,
        "The warnings of all tests.",
    )
    within: Field[float] = Field(
        plain,
        "The largest error that the claim allows.",
    )
