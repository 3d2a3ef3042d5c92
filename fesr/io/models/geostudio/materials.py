"""The weight and strength of a material."""

from fesr.io.models.common.draft import Draft, Keys
from fesr.io.models.common.entries import Entry
from fesr.io.models.common.strengths import from_top_of_layer

# A material keeps the values of models that it once had, and those for SIGMA/W.
_OF_OTHER_MODELS = (
    *("Cohesion", "CohesionPrime", "PhiPrime", "CTopOfLayer", "CRateOfIncrease", "TauSigmaRatio"),
    *("UniaxialCompressiveStrength", "IntactRockParam", "GeologicalStrengthIndex"),
    *("DisturbanceFactor", "MaxConfiningStress", "HoekBrown*", "IsHoekBrownDerivedCalc"),
    *("StrengthFnNum", "Drawdown*", "ResidualWCPercent"),
    *("*Modulus*", "*PoissonsRatio*", "ResponseType", "Rf", "OCRatio", "ConsolLambda", "OCKappa"),
    *("InitVoidRatio", "YieldSurfaceShape", "LimitOfAnisotropy", "RateOfAnisotropyEvolution"),
    "JointEffectiveCohesion",
)
_OF_OTHER_ANALYSES = (
    *("Color", "SeepModel", "Hydraulic", "StressModel", "SigmaModel", "QuakeModel"),
    *("Thermal*", "TempModel"),
)


def read_material(draft: Draft, name: str, material: Entry) -> None:
    keys = draft.materials[name] = {}
    with material.reading():
        material.skip(*_OF_OTHER_ANALYSES)
        values = material["StressStrain"].called("")
        values.skip(*_OF_OTHER_MODELS)
        keys |= _strength(draft, name, material["SlopeModel"], values) | _weights(draft, values)
        values["PoreAirPressure"].expect(0, otherwise="fesr has no pressure of pore air")
        if values["SlopeSuctionModel"]:
            values["SlopeSuctionModel"].refuse("fesr's strength from suction is by one angle")
        if angle := values["UnsatPhiB"].number(0.0):
            if keys.get("friction_angle"):
                keys["suction_friction_angle"] = angle
            else:
                values["UnsatPhiB"].refuse("only frictional Mohr-Coulomb soil gains from suction")


def _weights(draft: Draft, values: Entry) -> Keys:
    weight, dry = values["UnitWeight"].number(0.0), values["DryWeight"]
    switch = values["SlopeUseUnitWeightAboveWT"]
    switch.expect("constantvalue", otherwise="fesr has one weight above the water table")
    if switch.text == "ConstantValue":
        return {"unit_weight": dry.number(), "saturated_unit_weight": weight}
    if dry.number(0.0) not in (0, weight):
        draft.note_unused(dry, "SlopeUseUnitWeightAboveWT does not switch it on")
    return {"unit_weight": weight}


def _strength(draft: Draft, name: str, model: Entry, values: Entry) -> Keys:
    def number(key: str) -> float:
        return values[key].number(0.0)

    match model.text:
        case "MohrCoulomb":
            return {"cohesion": number("CohesionPrime"), "friction_angle": number("PhiPrime")}
        case "UndrainedPhiZero":
            return {"cohesion": values["Cohesion"].number(), "friction_angle": 0.0}
        case "Bedrock":
            return {"elastic": True}
        case "SFnDepth":
            return from_top_of_layer(
                number("CTopOfLayer"), number("CRateOfIncrease"), name, draft.body
            )
        case "SHANSEP":
            return {"model": "shansep", "strength_ratio": values["TauSigmaRatio"].number()}
        case "HoekBrown" if values["IsHoekBrownDerivedCalc"].flag():
            return {
                "model": "hoek_brown",
                "ucs": values["UniaxialCompressiveStrength"].number(),
                "gsi": values["GeologicalStrengthIndex"].number(),
                "mi": values["IntactRockParam"].number(),
                "disturbance": number("DisturbanceFactor"),
            }
        case "HoekBrown":
            raise model.fault("is read only with its constants derived from GSI, mi and D")
    raise model.fault("is a strength model that is not read" if model else "is missing")
