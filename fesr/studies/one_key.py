"""The value of one key that just meets a target factor."""

from collections.abc import Iterator

from fesr.case.checks import AS_GIVEN
from fesr.case.model import Case
from fesr.errors import InputError, NoAnswerError
from fesr.notices import Notice
from fesr.prepare.outline import face_corners
from fesr.results.designs import CheckFactor, Design, DesignResults, Trial
from fesr.results.model import Results
from fesr.studies.bracketing import Search
from fesr.studies.checking import Checks, Way, governing, passes
from fesr.studies.runs import nail_length_per_metre
from fesr.studies.shortfalls import find_obstacle, on_other_methods, overridden_keys, shortfall

# Finer than this, strength reduction would be chasing the noise of its meshes.
_FEM_RESOLUTION = 0.01
_LEM_RESOLUTION = 0.002
_CHEAPER_WHEN_HIGHER = {"angle", "height", "spacing", "pressure", "force", "kh"}
_CHEAPER_WHEN_LOWER = {"length", "bond_length", "run", "berm"} | {
    f"{part}_capacity" for part in ("tensile", "plate", "connection", "shear", "moment")
}
_MET = ("design_met", "design_at_end", "design_beside_no_answer")


def design_key(
    checks: Checks, key: str, limits: tuple[float, float], method: str | None
) -> DesignResults:
    case, study = checks.case, _Study(checks, key, limits, method)
    best, summary, results = study.solve()
    chosen = case.with_values({key: best.value})
    met = summary.code in _MET
    found = Design(
        key=key,
        value=best.value if met else None,
        met=met,
        target=study.search.target,
        method=study.method,
        best=best,
        summary_notice=summary,
        nail_length_per_metre=nail_length_per_metre(chosen.nails),
        crest_movement=_crest_movement(case, chosen) if key.startswith("geometry.") else None,
        trials=tuple(sorted(study.trials.values(), key=lambda trial: trial.value)),
    )
    warnings = (*_warnings(found, results), *overridden_keys(case, [key]), *results.notices)
    return DesignResults(design=found, results=results.model_copy(update={"notices": warnings}))


class _Study:
    def __init__(
        self, checks: Checks, key: str, limits: tuple[float, float], method: str | None
    ) -> None:
        self._checks, self._key, self._strictly = checks, key, method is None
        self.method = method or checks.case.analysis.basis
        self._way = Way.of(self.method)
        name = key.rpartition(".")[2]
        side = 1 if name in _CHEAPER_WHEN_HIGHER else -1 if name in _CHEAPER_WHEN_LOWER else None
        resolution = _FEM_RESOLUTION if "fem" in self._way.parts else _LEM_RESOLUTION
        self.search = Search(*limits, checks.case.target or 1.0, resolution, side)
        self.trials: dict[float, Trial] = {}

    def solve(self) -> tuple[Trial, Notice, Results]:
        """Search on the case as given, and again with every other check that its answer fails."""
        checks, key, search = self._checks, self._key, self.search
        ends = [search.high, search.low] if search.economical == -1 else [search.low, search.high]
        if obstacle := find_obstacle(
            checks, {key: ends[0]}, {key: ends[1]}, self.method, self._strictly
        ):
            best = self._record(ends[0], obstacle.found)
            return best, obstacle.notice, checks.solve_whole({key: best.value}, obstacle.way)
        names = [AS_GIVEN]
        while True:
            best, summary = self._search_on(names)
            if not (checks.are_several and summary.code in _MET):
                return best, summary, checks.solve_whole({key: best.value}, self._way.reported)
            results, found = checks.run({key: best.value}, self.method, self._strictly)
            if not (failing := [each for each in found if not passes(each, self._strictly)]):
                return best, summary, results
            if not (others := [each.check or "" for each in failing if each.check not in names]):
                worst = governing(failing)
                summary = Notice(
                    "design_unconfirmed", key=key, value=best.value, why=shortfall(worst)
                )
                return self._record(best.value, worst), summary, results
            names += others

    def _search_on(self, names: list[str]) -> tuple[Trial, Notice]:
        key, scaled = self._key, list[Trial]()
        self.trials = {}
        while values := self.search.next_values(scaled):
            trying = f"Trying {key} = {', '.join(f'{value:g}' for value in values)}"
            solved = self._checks.solve([{key: x} for x in values], names, self._way, trying)
            for value, found in zip(values, solved, strict=True):
                scaled.append(self._scaled(self._record(value, governing(found))))
        if (best := self.search.best(scaled)) is None:
            reasons = {trial.reason: trial.value for trial in reversed(scaled)}
            lines = [f"with {key} = {value:g}: {reason}" for reason, value in reasons.items()]
            refused = reasons.keys() <= self._checks.refusals
            raise (InputError if refused else NoAnswerError)("\n".join(lines[::-1]))
        return self.trials[best.value], self._summary(scaled, best)

    def _record(self, value: float, found: CheckFactor) -> Trial:
        kept = found.model_dump()
        if found.outcome == "undecided":
            kept |= {"factor": None, "error_estimate": None} if self._strictly else {"reason": None}
        if not self._checks.are_several:
            kept |= {"check": None, "target": None}
            kept |= {} if found.fails_otherwise else {"outcome": None}
        self.trials[value] = Trial(value=value, **kept)
        return self.trials[value]

    def _scaled(self, trial: Trial) -> Trial:
        """With the same margin on the target of the case as it has on its own."""
        if trial.factor is None or trial.target is None:
            return trial
        ratio = self.search.target / trial.target
        error = trial.error_estimate and trial.error_estimate * ratio
        return trial.model_copy(update={"factor": trial.factor * ratio, "error_estimate": error})

    def _summary(self, trials: list[Trial], best: Trial) -> Notice:
        search, found = self.search, self.trials[best.value]
        target = Notice("design_target", target=search.target, method=self.method)
        if self._checks.are_several:
            target = Notice("design_targets", method=self.method)
        at = {"key": self._key, "value": best.value, "target": target}
        if found.fails_otherwise:
            return Notice(
                "design_fails_anyway", key=self._key, value=best.value, why=shortfall(found)
            )
        if not search.passes(best):
            side, limits = search.economical or 0, {"low": search.low, "high": search.high}
            dearer = [
                t for t in trials if t.factor is not None and side * (best.value - t.value) > 0
            ]
            no_gain = ("lower" if side > 0 else "higher") if dearer else None
            return Notice("design_not_met", **at, **limits, factor=found.factor, no_gain=no_gain)
        beyond = search.beyond(best, trials)
        if beyond is None:
            return Notice("design_at_end", **at)
        if beyond.factor is None:
            return Notice(
                "design_beside_no_answer", **at, beyond=beyond.value, reason=beyond.reason
            )
        return Notice("design_met", **at)


def _crest_movement(given: Case, chosen: Case) -> float | None:
    if given.geometry.ground is not None:
        return None
    before, after = (face_corners(case.geometry)[-1, 0] for case in (given, chosen))
    return float(after - before)


def _warnings(found: Design, results: Results) -> Iterator[Notice]:
    if not found.met:
        yield found.summary_notice
        if found.summary_notice.code == "design_not_met" and (
            found.best.check or found.best.reason
        ):
            yield Notice("design_falls_short", why=shortfall(found.best))
    else:
        yield from on_other_methods(found.method, results)
    if unsolved := [trial for trial in found.trials if trial.factor is None]:
        values, reason = [trial.value for trial in unsolved], unsolved[0].reason
        yield Notice("trials_have_no_answer", key=found.key, values=values, reason=reason)
