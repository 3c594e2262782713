# Generated from openapi/v1.json by `make generate`. Do not edit.
"""One method for each route, sync and async."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeVar

from msgspec import UNSET, UnsetType

from silcalc_client._batch import join_batches, join_tables, split_batch
from silcalc_client._wire import Call, File, SavedTo, encode, headers_of, read_file, save_body
from silcalc_client.models import (
    AdviceResult,
    Assessment,
    BasicEvent,
    BatchResult,
    BetaRequest,
    BetaResult,
    Block,
    Calibration,
    Catalogue,
    CertifiedPart,
    Channel,
    Checklist,
    CommonCauseGroup,
    CompareResult,
    ConstraintElement,
    ConstraintsResult,
    CurveResult,
    DefenceResult,
    DeferralResult,
    DiagramResult,
    Element,
    EventTree,
    EventTreeResult,
    FailureRatesRequest,
    FailureRatesResult,
    FieldRatesResult,
    FunctionDoubt,
    FunctionNote,
    Gate,
    GenericRates,
    GraphTable,
    Group,
    GroupTerms,
    Hazard,
    InitiatingEvent,
    InitiatorEvent,
    InitiatorRequest,
    InitiatorResult,
    IntervalResult,
    LibraryResult,
    LopaRequest,
    LopaResult,
    MachineRisk,
    MachinerySilResult,
    MachineSubsystem,
    MarginsResult,
    MarkovResult,
    Matrix,
    MttfdChannel,
    MttfdResult,
    PerformanceLevelResult,
    PeriodicTest,
    PfdResult,
    PfhResult,
    PlanResult,
    PlantRecord,
    Prior,
    Project,
    ProjectResult,
    ProjectSource,
    ProjectTitle,
    RecordsReading,
    RegisterReading,
    RegisterResult,
    ReportPartsResult,
    Requirements,
    ReviewResult,
    RiskGraphPath,
    RiskGraphRequest,
    RiskGraphResult,
    RiskMatrixResult,
    Scenario,
    Scores,
    SharedTree,
    Sif,
    SifResult,
    SilRisk,
    SilSubsystem,
    State,
    Transition,
    TreeResult,
    TypedValue,
    Uncertain,
    UncertaintyResult,
    ValuesResult,
    WordingResult,
)

T = TypeVar("T")


class Operations(ABC):
    """The routes of the service, as methods."""

    @abstractmethod
    def _send(self, call: Call[T]) -> T: ...

    def sif(
        self,
        request: Sif | Mapping[str, Any] | None = None,
        /,
        *,
        name: str | UnsetType | None = UNSET,
        sensors: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        logic_solvers: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        final_elements: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        support: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        certified: Sequence[CertifiedPart | Mapping[str, Any]] | UnsetType = UNSET,
        target_sil: int | UnsetType | None = UNSET,
        target_rrf: float | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        demand_mode: Literal["high", "low"] | UnsetType = UNSET,
        target_pfh: float | UnsetType | None = UNSET,
        restart_time_h: float | UnsetType | None = UNSET,
        lopa: LopaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        risk_graph: RiskGraphRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        requirements: Requirements | Mapping[str, Any] | UnsetType | None = UNSET,
        doubts: Sequence[FunctionDoubt | Mapping[str, Any]] | UnsetType | None = UNSET,
        notes: Sequence[FunctionNote | Mapping[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> SifResult:
        """Verify a safety function's SIL.

        The SIL is the lowest of what probability, architecture and stated systematic capability
        allow. The result says which of them limits it, and which group contributes most. The
        target may come from the function's own LOPA or risk graph. Its requirements are checked.
        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source: IEC
        61508-6 Annex B by default; KOSHA GUIDE X-77, ISA-TR84.00.02 or silcalc's time- dependent
        model by `method`. The SIL bands are those of IEC 61508-1. Range: the formulas hold while
        λDU·T is below about 0.1. The time-dependent model has no such limit. Failure rates are
        constant.

        Args:
            request: The whole request. Keywords replace its fields.
            name: Tag or description.
            sensors: Groups that detect the hazard.
            logic_solvers: The logic solver groups.
            final_elements: Groups that act on the process.
            support: Groups without which the function cannot act, such as power for an
                energise-to-trip loop.
            certified: Parts known only by a certificate.
            target_sil: The SIL that the function must reach. Unit: SIL from 0 (none) to 4.
            target_rrf: The risk reduction that the function must reach, at low demand. The
                function must also reach the SIL whose band contains this value. Unit:
                dimensionless.
            method: How probabilities are calculated, in the groups that name no method.
                Default: `iec_61508`, or `time_dependent` for a group that the formulas cannot
                calculate.
            route: Which architectural constraints apply. Default `1H`.
            demand_mode: `low` judges by PFDavg, `high` by PFH. Default `low`.
            target_pfh: The PFH that the function must not exceed, at high demand. The
                function must also reach the SIL whose band contains this value. Unit: per hour.
            restart_time_h: How long the process is shut down after a spurious trip, for the
                `availability`. Unit: hours.
            lopa: A request of /v1/lopa. Its target counts beside any other, and the
                strictest governs.
            risk_graph: A request of /v1/risk-graph. Its target counts in the same way.
            requirements: Limits that the function must keep, and texts for its report.
            doubts: Open doubts. While there is a doubt, no route reports the function as
                met.
            notes: Text that is kept with the function.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request,
            name=name,
            sensors=sensors,
            logic_solvers=logic_solvers,
            final_elements=final_elements,
            support=support,
            certified=certified,
            target_sil=target_sil,
            target_rrf=target_rrf,
            method=method,
            route=route,
            demand_mode=demand_mode,
            target_pfh=target_pfh,
            restart_time_h=restart_time_h,
            lopa=lopa,
            risk_graph=risk_graph,
            requirements=requirements,
            doubts=doubts,
            notes=notes,
        )
        return self._send(
            Call("/v1/sif", SifResult, query, body, headers=headers_of(headers, request_id))
        )

    def pfd(
        self,
        *,
        architecture: str,
        elements: Sequence[Element | Mapping[str, Any]] | UnsetType = UNSET,
        proof_test_interval_h: float,
        name: str | UnsetType | None = UNSET,
        beta: float | UnsetType | None = UNSET,
        beta_d: float | UnsetType = UNSET,
        mttr_h: float | UnsetType = UNSET,
        mrt_h: float | UnsetType = UNSET,
        mission_time_h: float | UnsetType | None = UNSET,
        partial_test_interval_h: float | UnsetType | None = UNSET,
        k: float | UnsetType = UNSET,
        lambda_systematic: float | UnsetType = UNSET,
        trip_on_detected_failure: bool | UnsetType = UNSET,
        channels: Sequence[Channel | Mapping[str, Any]] | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        groups: Sequence[Group | Mapping[str, Any]] | UnsetType | None = UNSET,
        test_duration_h: float | UnsetType = UNSET,
        test_error_probability: float | UnsetType = UNSET,
        on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET,
        lambda_safe_systematic: float | UnsetType = UNSET,
        voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET,
        safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET,
        beta_scoring: BetaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PfdResult:
        """Calculate the PFDavg and spurious trip rate of one voted group.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source and
        range: as for /v1/sif.

        Args:
            architecture: `MooN`, where M of N channels must work (N up to 64), or `1oo2D`.
            elements: One channel's devices, in series. May be left out where there are
                `groups`, or where every channel has its own.
            proof_test_interval_h: Time between proof tests. Unit: hours.
            name: Tag or description. Default: its place in the function, such as
                `sensors[0]`.
            beta: Common-cause share of undetected failures, β. Required when M < N, unless
                there is a `beta_scoring`. It is used as given, unless there is a
                `voting_table`. Unit: fraction from 0 to 1.
            beta_d: Common-cause share of detected failures, βD. Default: `beta`. Unit:
                fraction from 0 to 1.
            mttr_h: Mean time to restore a detected failure. Default 8. Unit: hours.
            mrt_h: Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit:
                hours.
            mission_time_h: Time until the devices are renewed. Required when a
                `proof_test_coverage` is below 1. The outermost group's value applies to all its
                inner groups. Unit: hours.
            partial_test_interval_h: Time between partial tests. Required when a
                `partial_test_coverage` is above 0. Unit: hours.
            k: For 1oo2D, the share of detected failures on which the switch-over works.
                Default 0.98. Unit: fraction from 0 to 1.
            lambda_systematic: Rate of dangerous systematic failures, λF, for the method
                `isa_tr84`. Default 0. Unit: per hour.
            trip_on_detected_failure: True adds dangerous detected failures to the spurious
                trips, for no credit in the PFDavg. False means `on_detected_failure: repair`.
                That field has more choices.
            channels: N entries, for diverse or staggered channels.
            method: How this group's result is calculated. Default: the function's method,
                if the group is in a function. With neither it is `iec_61508`, or
                `time_dependent` for what the formulas cannot calculate: `channels`, `groups`,
                `shared`, `test_error_probability` and `degrade`.
            route: Which architectural constraints apply to this group. Default: those of
                the group or the function that contains it.
            groups: Voted groups inside each channel, in series with its `elements`; up to
                four deep.
            test_duration_h: How long a channel is bypassed for each proof test, ending at
                the test's date. Channels with the same test date are bypassed together. Default
                0. Unit: hours.
            test_error_probability: The probability that a proof test, or commissioning,
                leaves a channel unable to act until the next proof test. Default 0. Unit:
                fraction from 0 to 1.
            on_detected_failure: What a channel with a dangerous detected failure does:
                `repair` waits for repair, `trip` votes to trip, and `degrade` is removed from
                the voting. Default: `repair` at low demand; at high demand a safe state,
                reached in time.
            lambda_safe_systematic: Rate of safe systematic failures, each of which trips
                the whole group. Default 0. Unit: per hour.
            voting_table: The table whose voting factor multiplies `beta` and `beta_d`,
                which are then those scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none`
                says that they already suit this voting. Default `none`. With `beta_scoring` it
                only chooses the table, which is otherwise `iec_61508`.
            safe_failures_found_by: What reveals a safe undetected failure that does not
                trip the process: an `alarm`, within the MTTR, or the `proof_test`. It affects
                the spurious trip rate. Default: that of the group that contains it, or else
                `alarm`.
            beta_scoring: A request of /v1/beta, in place of `beta` and `beta_d`. The
                group's voting gives the voting factor.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            architecture=architecture,
            elements=elements,
            proof_test_interval_h=proof_test_interval_h,
            name=name,
            beta=beta,
            beta_d=beta_d,
            mttr_h=mttr_h,
            mrt_h=mrt_h,
            mission_time_h=mission_time_h,
            partial_test_interval_h=partial_test_interval_h,
            k=k,
            lambda_systematic=lambda_systematic,
            trip_on_detected_failure=trip_on_detected_failure,
            channels=channels,
            method=method,
            route=route,
            groups=groups,
            test_duration_h=test_duration_h,
            test_error_probability=test_error_probability,
            on_detected_failure=on_detected_failure,
            lambda_safe_systematic=lambda_safe_systematic,
            voting_table=voting_table,
            safe_failures_found_by=safe_failures_found_by,
            beta_scoring=beta_scoring,
        )
        return self._send(
            Call("/v1/pfd", PfdResult, query, body, headers=headers_of(headers, request_id))
        )

    def pfh(
        self,
        *,
        architecture: str,
        elements: Sequence[Element | Mapping[str, Any]] | UnsetType = UNSET,
        proof_test_interval_h: float,
        name: str | UnsetType | None = UNSET,
        beta: float | UnsetType | None = UNSET,
        beta_d: float | UnsetType = UNSET,
        mttr_h: float | UnsetType = UNSET,
        mrt_h: float | UnsetType = UNSET,
        mission_time_h: float | UnsetType | None = UNSET,
        partial_test_interval_h: float | UnsetType | None = UNSET,
        k: float | UnsetType = UNSET,
        lambda_systematic: float | UnsetType = UNSET,
        trip_on_detected_failure: bool | UnsetType = UNSET,
        channels: Sequence[Channel | Mapping[str, Any]] | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        groups: Sequence[Group | Mapping[str, Any]] | UnsetType | None = UNSET,
        test_duration_h: float | UnsetType = UNSET,
        test_error_probability: float | UnsetType = UNSET,
        on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET,
        lambda_safe_systematic: float | UnsetType = UNSET,
        voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET,
        safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET,
        beta_scoring: BetaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PfhResult:
        """Calculate the PFH of one voted group, for high or continuous demand.

        The methods are `iec_61508`, whose formulas are taken from summaries and can be very non-
        conservative, and `time_dependent`. Units: PFH and rates are per hour, and times are in
        hours. Source: IEC 61508-6 Annex B (second-hand), or silcalc's time-dependent model.
        Range: the formulas hold while λDU·T is below about 0.1.

        Args:
            architecture: `MooN`, where M of N channels must work (N up to 64), or `1oo2D`.
            elements: One channel's devices, in series. May be left out where there are
                `groups`, or where every channel has its own.
            proof_test_interval_h: Time between proof tests. Unit: hours.
            name: Tag or description. Default: its place in the function, such as
                `sensors[0]`.
            beta: Common-cause share of undetected failures, β. Required when M < N, unless
                there is a `beta_scoring`. It is used as given, unless there is a
                `voting_table`. Unit: fraction from 0 to 1.
            beta_d: Common-cause share of detected failures, βD. Default: `beta`. Unit:
                fraction from 0 to 1.
            mttr_h: Mean time to restore a detected failure. Default 8. Unit: hours.
            mrt_h: Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit:
                hours.
            mission_time_h: Time until the devices are renewed. Required when a
                `proof_test_coverage` is below 1. The outermost group's value applies to all its
                inner groups. Unit: hours.
            partial_test_interval_h: Time between partial tests. Required when a
                `partial_test_coverage` is above 0. Unit: hours.
            k: For 1oo2D, the share of detected failures on which the switch-over works.
                Default 0.98. Unit: fraction from 0 to 1.
            lambda_systematic: Rate of dangerous systematic failures, λF, for the method
                `isa_tr84`. Default 0. Unit: per hour.
            trip_on_detected_failure: True adds dangerous detected failures to the spurious
                trips, for no credit in the PFDavg. False means `on_detected_failure: repair`.
                That field has more choices.
            channels: N entries, for diverse or staggered channels.
            method: How this group's result is calculated. Default: the function's method,
                if the group is in a function. With neither it is `iec_61508`, or
                `time_dependent` for what the formulas cannot calculate: `channels`, `groups`,
                `shared`, `test_error_probability` and `degrade`.
            route: Which architectural constraints apply to this group. Default: those of
                the group or the function that contains it.
            groups: Voted groups inside each channel, in series with its `elements`; up to
                four deep.
            test_duration_h: How long a channel is bypassed for each proof test, ending at
                the test's date. Channels with the same test date are bypassed together. Default
                0. Unit: hours.
            test_error_probability: The probability that a proof test, or commissioning,
                leaves a channel unable to act until the next proof test. Default 0. Unit:
                fraction from 0 to 1.
            on_detected_failure: What a channel with a dangerous detected failure does:
                `repair` waits for repair, `trip` votes to trip, and `degrade` is removed from
                the voting. Default: `repair` at low demand; at high demand a safe state,
                reached in time.
            lambda_safe_systematic: Rate of safe systematic failures, each of which trips
                the whole group. Default 0. Unit: per hour.
            voting_table: The table whose voting factor multiplies `beta` and `beta_d`,
                which are then those scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none`
                says that they already suit this voting. Default `none`. With `beta_scoring` it
                only chooses the table, which is otherwise `iec_61508`.
            safe_failures_found_by: What reveals a safe undetected failure that does not
                trip the process: an `alarm`, within the MTTR, or the `proof_test`. It affects
                the spurious trip rate. Default: that of the group that contains it, or else
                `alarm`.
            beta_scoring: A request of /v1/beta, in place of `beta` and `beta_d`. The
                group's voting gives the voting factor.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            architecture=architecture,
            elements=elements,
            proof_test_interval_h=proof_test_interval_h,
            name=name,
            beta=beta,
            beta_d=beta_d,
            mttr_h=mttr_h,
            mrt_h=mrt_h,
            mission_time_h=mission_time_h,
            partial_test_interval_h=partial_test_interval_h,
            k=k,
            lambda_systematic=lambda_systematic,
            trip_on_detected_failure=trip_on_detected_failure,
            channels=channels,
            method=method,
            route=route,
            groups=groups,
            test_duration_h=test_duration_h,
            test_error_probability=test_error_probability,
            on_detected_failure=on_detected_failure,
            lambda_safe_systematic=lambda_safe_systematic,
            voting_table=voting_table,
            safe_failures_found_by=safe_failures_found_by,
            beta_scoring=beta_scoring,
        )
        return self._send(
            Call("/v1/pfh", PfhResult, query, body, headers=headers_of(headers, request_id))
        )

    def architectural_constraints(
        self,
        *,
        elements: Sequence[ConstraintElement | Mapping[str, Any]],
        architecture: str | UnsetType | None = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        demand_mode: Literal["high", "low"] | UnsetType = UNSET,
        target_sil: int | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ConstraintsResult:
        """Find the SIL that a voting allows and the fault tolerance that a SIL needs.

        Covers Routes 1H and 2H of IEC 61508-2 and Table 6 of IEC 61511-1. The last two are taken
        from summaries, not from the standards' own texts. Units: SFF runs from 0 to 1, and HFT is
        a count of faults. Range: SIL 1 to 4, for devices of type A or B.

        Args:
            elements: The devices of one channel.
            architecture: The voting whose highest SIL is asked for: `MooN` or `1oo2D`.
            route: Which table applies. Default `1H`.
            demand_mode: `low` or `high`; Route 1H is the same for both. Default `low`.
            target_sil: The SIL whose fault tolerance is asked for. Unit: SIL from 0 (none)
                to 4.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            elements=elements,
            architecture=architecture,
            route=route,
            demand_mode=demand_mode,
            target_sil=target_sil,
        )
        return self._send(
            Call(
                "/v1/architectural-constraints",
                ConstraintsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_batch(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> BatchResult:
        """Verify many functions in one call.

        Each gets a result or a problem of its own, so check every item.

        A list of any length is split into as many calls as it needs.

        Args:
            sifs: Up to 20,000 functions, or 3,000 with `explain`. One that does not match
                the schema gets its own problem too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        bodies = split_batch(sifs, explain is True)
        extra = headers_of(headers, request_id)
        return join_batches(
            [
                self._send(Call("/v1/sif/batch", BatchResult, query, body, headers=extra))
                for body in bodies
            ]
        )

    def sif_batch_csv(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify many functions in one call.

        Each gets a result or a problem of its own, so check every item.

        A list of any length is split into as many calls as it needs.

        Args:
            sifs: Up to 20,000 functions, or 3,000 with `explain`. One that does not match
                the schema gets its own problem too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        bodies = split_batch(sifs, explain is True)
        extra = headers_of(headers, request_id)
        return join_tables(
            [
                self._send(
                    Call("/v1/sif/batch", bytes, query, body, accept="text/csv", headers=extra)
                )
                for body in bodies
            ]
        )

    def register(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RegisterResult:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/register",
                RegisterResult,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    def register_csv(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/register",
                bytes,
                query,
                body,
                content_type="text/csv",
                accept="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    def register_xlsx(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/register",
                bytes,
                query,
                body,
                content_type="text/csv",
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    def register_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/register",
                str,
                query,
                body,
                content_type="text/csv",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def register_read(
        self,
        file: File,
        /,
        *,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        preview: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RegisterReading:
        """Show how each column of a register is read, and give its functions as JSON.

        The body is the file itself, as for /v1/register. The functions also come as a project,
        and the reading as a `mapping` to confirm.

        Args:
            file: The file's bytes, its path, or the open file.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read, in whole or in part, as in
                `{"columns": {"TI": {"field": "proof_test_interval_h", "unit": "days"}, "Cost":
                "ignore"}, "settled": ["struck_through:H5"]}`. With `"complete": true` nothing
                is guessed.
            strict: Give each function a doubt unless the `reading` is `confirmed`. Default
                false.
            preview: Add `preview`: the file's first cells, and how they are read. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
            "preview": preview,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/register/read",
                RegisterReading,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    def project(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ProjectResult:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return self._send(
            Call("/v1/project", ProjectResult, query, body, headers=headers_of(headers, request_id))
        )

    def project_csv(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return self._send(
            Call(
                "/v1/project",
                bytes,
                query,
                body,
                accept="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    def project_xlsx(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return self._send(
            Call(
                "/v1/project",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    def project_html(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/project",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def project_register(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Write a project as a register in XLSX, which reads back to the same results.

        What a register cannot hold is refused: a LOPA, a risk graph, a checklist's answers and
        machinery. Nothing is left out.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return self._send(
            Call(
                "/v1/project/register",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    def project_compare(
        self,
        *,
        before: Project | Mapping[str, Any],
        after: Project | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> CompareResult:
        """Compare two versions of a project, function by function.

        Each item has the changes in words, and the outcome before and after. The result comes as
        JSON or as an HTML report that is headed "Proposed change".

        Args:
            before: The project as it is.
            after: The project as it is proposed.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(before=before, after=after)
        return self._send(
            Call(
                "/v1/project/compare",
                CompareResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def project_compare_html(
        self,
        *,
        before: Project | Mapping[str, Any],
        after: Project | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Compare two versions of a project, function by function.

        Each item has the changes in words, and the outcome before and after. The result comes as
        JSON or as an HTML report that is headed "Proposed change".

        Args:
            before: The project as it is.
            after: The project as it is proposed.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(before=before, after=after)
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/project/compare",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def sif_report(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        horizon_h: float | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a function's verification as one printable HTML page.

        Under a title block it holds the verdict, the requirements and their checks, a block
        diagram, each group's share, the tightest margins, PFD(t), the inputs, the devices and
        their tests. `explain` adds the working as an appendix.

        Args:
            sif: The function.
            horizon_h: The time that the chart shows. Default: as in /v1/sif/curve. Unit:
                hours.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sif=sif, horizon_h=horizon_h)
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/sif/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def records_read(
        self,
        file: File,
        /,
        *,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        preview: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RecordsReading:
        """Read a file of tests, bypasses, failures and demands, for /v1/plant/review.

        The body is the file itself. A test earns credit only if the file leaves no doubt that it
        was done. A bypass lasts until the file says that it ended. The reading's doubts are among
        the `records`, so a review reports no function as met if a doubt could affect it.

        Args:
            file: The file's bytes, its path, or the open file.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read, in whole or in part, as in
                `{"columns": {"Asset": "tag", "Finish": "at"}, "constants": {"kind":
                "proof_test"}}`. With `"complete": true` nothing is guessed.
            strict: Add a doubt about every function unless the `reading` is `confirmed`.
                Default false.
            preview: Add `preview`: the file's first cells, and how they are read. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
            "preview": preview,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/records/read",
                RecordsReading,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    def plant_review(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ReviewResult:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        return self._send(
            Call(
                "/v1/plant/review",
                ReviewResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def plant_review_xlsx(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        return self._send(
            Call(
                "/v1/plant/review",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    def plant_review_html(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/plant/review",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def plant_test_plan(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PlanResult:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        return self._send(
            Call(
                "/v1/plant/test-plan",
                PlanResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def plant_test_plan_xlsx(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        return self._send(
            Call(
                "/v1/plant/test-plan",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    def plant_test_plan_html(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/plant/test-plan",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def sif_advice(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> AdviceResult:
        """Find the changes that would make a function meet its target.

        It tries a shorter interval, staggering, a partial test, a better test, a lower β, an
        earlier renewal and a further channel. Each option is a whole function, verified. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/sif. Only single changes and pairs of changes are tried.

        Args:
            sif: The function; it needs a target.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif)
        return self._send(
            Call(
                "/v1/sif/advice", AdviceResult, query, body, headers=headers_of(headers, request_id)
            )
        )

    def sif_curve(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        horizon_h: float | UnsetType | None = UNSET,
        points: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> CurveResult:
        """Trace PFD(t) of a function and its groups, with its peak and time in each SIL band.

        Units: times are in hours, and PFD(t) is a probability. Source: silcalc's time-dependent
        model, whichever method the function names. Range: from new to the horizon.

        Args:
            sif: The function. The curve is always time-dependent, whatever its `method`.
            horizon_h: The time shown. Default: the longest mission time, or else until the
                tests repeat. Unit: hours.
            points: Evenly spaced times; more are added at and after each test. Default 200.
                Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, horizon_h=horizon_h, points=points)
        return self._send(
            Call("/v1/sif/curve", CurveResult, query, body, headers=headers_of(headers, request_id))
        )

    def sif_proof_test_interval(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        groups: list[str] | UnsetType | None = UNSET,
        scale_offsets: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> IntervalResult:
        """Find the longest common proof-test interval that still meets the target.

        Units: the interval is in hours. Source and range: as for /v1/sif. The function needs a
        target.

        Args:
            sif: The function; it needs a target.
            groups: Names of the groups that get the common interval, at any depth. An inner
                group with the same interval as the group around it changes with that group.
                Default: all the outermost.
            scale_offsets: Whether staggered channels' `test_offset_h` scale with the
                interval. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, groups=groups, scale_offsets=scale_offsets)
        return self._send(
            Call(
                "/v1/sif/proof-test-interval",
                IntervalResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_deferral(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        group: str,
        deferred_by_h: float,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DeferralResult:
        """Assess a late proof test, and find the longest deferral that meets the target.

        The result is for the longer cycle alone. It is not averaged with cycles that were on
        time. Units: the deferral is in hours. Source and range: as for /v1/sif. The longer cycle
        must lie within the group's mission time.

        Args:
            sif: The function, as planned.
            group: Name of the group whose test is deferred, at any depth. Whatever in it
                has the same interval is deferred with it.
            deferred_by_h: How much longer its test cycle lasts. Unit: hours.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, group=group, deferred_by_h=deferred_by_h)
        return self._send(
            Call(
                "/v1/sif/deferral",
                DeferralResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_margins(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MarginsResult:
        """Find how far each λDU, β, interval and test coverage can change within the target.

        Each input is varied alone. For a function that misses its target, the limit is the value
        that would meet it. Units: each limit has the unit of its field. Source and range: as for
        /v1/sif. The function needs a target.

        Args:
            sif: The function; it needs a target.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif)
        return self._send(
            Call(
                "/v1/sif/margins",
                MarginsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_uncertainty(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        uncertain: Sequence[Uncertain | Mapping[str, Any]] | UnsetType | None = UNSET,
        error_factor: float | UnsetType | None = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        quantiles: list[float] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> UncertaintyResult:
        """Find the uncertainty of a function's PFDavg or PFH, by seeded Monte Carlo.

        The architectural and systematic limits are held at those of the stated values. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/sif. It takes 100 to 1,000,000 samples.

        Args:
            sif: The function, at its stated values.
            uncertain: The uncertain parameters.
            error_factor: Makes every `lambda_du` that `uncertain` leaves out lognormal
                about its stated median, all rising and falling together. Default: 3 where
                `uncertain` is not given, else none. Unit: dimensionless.
            samples: How many draws to make. Default 10,000. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            quantiles: The quantiles wanted. Default 0.05, 0.5, 0.7, 0.9 and 0.95. Unit:
                fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            sif=sif,
            uncertain=uncertain,
            error_factor=error_factor,
            samples=samples,
            seed=seed,
            quantiles=quantiles,
        )
        return self._send(
            Call(
                "/v1/sif/uncertainty",
                UncertaintyResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def markov(
        self,
        *,
        states: Sequence[State | Mapping[str, Any]],
        transitions: Sequence[Transition | Mapping[str, Any]],
        horizon_h: float,
        tests: Sequence[PeriodicTest | Mapping[str, Any]] | UnsetType | None = UNSET,
        points: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MarkovResult:
        """Solve your own Markov model with periodic tests, by matrix exponential.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source: a
        multi-phase Markov model, p(t) = p·exp(Qt) between tests. Range: constant rates, tests
        that take no time, and up to 256 states.

        Args:
            states: The states; up to 256.
            transitions: The rates between them.
            horizon_h: The time to average over, from the start. Unit: hours.
            tests: The tests. Those due at the same time act in this order.
            points: Evenly spaced times of the curve; each test adds two. Default 200. Unit:
                count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            states=states, transitions=transitions, horizon_h=horizon_h, tests=tests, points=points
        )
        return self._send(
            Call("/v1/markov", MarkovResult, query, body, headers=headers_of(headers, request_id))
        )

    def fault_tree(
        self,
        *,
        top: str,
        gates: Sequence[Gate | Mapping[str, Any]],
        events: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a fault tree exactly, with its minimal cut sets and importance measures.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source:
        binary decision diagrams for the probability, and zero-suppressed diagrams for the cut
        sets. Range: events are independent outside common-cause groups. Only a coherent tree has
        cut sets. The diagram must stay within the limit on nodes.

        Args:
            top: The gate whose probability is wanted.
            gates: The gates, in any order.
            events: The basic events and house events.
            common_cause_groups: Common-cause groups of the events.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where an event has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            gates=gates,
            events=events,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        return self._send(
            Call("/v1/fault-tree", TreeResult, query, body, headers=headers_of(headers, request_id))
        )

    def fault_tree_html(
        self,
        *,
        top: str,
        gates: Sequence[Gate | Mapping[str, Any]],
        events: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a fault tree exactly, with its minimal cut sets and importance measures.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source:
        binary decision diagrams for the probability, and zero-suppressed diagrams for the cut
        sets. Range: events are independent outside common-cause groups. Only a coherent tree has
        cut sets. The diagram must stay within the limit on nodes.

        Args:
            top: The gate whose probability is wanted.
            gates: The gates, in any order.
            events: The basic events and house events.
            common_cause_groups: Common-cause groups of the events.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where an event has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            gates=gates,
            events=events,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/fault-tree",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def fault_tree_open_psa(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a fault tree in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            top: The gate whose probability is wanted. Default: the only one that no other
                uses.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            samples: How many times to draw the model's distributions, for `uncertainty`.
                Default: none. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
            "top": top,
            "mission_time_h": mission_time_h,
            "samples": samples,
            "seed": seed,
            "include_average": include_average,
            "include_cut_sets": include_cut_sets,
            "include_importance": include_importance,
            "max_cut_sets": max_cut_sets,
            "allow_bounds": allow_bounds,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/fault-tree/open-psa",
                TreeResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    def fault_tree_open_psa_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a fault tree in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            top: The gate whose probability is wanted. Default: the only one that no other
                uses.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            samples: How many times to draw the model's distributions, for `uncertainty`.
                Default: none. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
            "top": top,
            "mission_time_h": mission_time_h,
            "samples": samples,
            "seed": seed,
            "include_average": include_average,
            "include_cut_sets": include_cut_sets,
            "include_importance": include_importance,
            "max_cut_sets": max_cut_sets,
            "allow_bounds": allow_bounds,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/fault-tree/open-psa",
                str,
                query,
                body,
                content_type="text/plain",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def block_diagram(
        self,
        *,
        top: str,
        blocks: Sequence[Block | Mapping[str, Any]],
        components: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a reliability block diagram exactly.

        The result is a fault tree's: `probability` is that of the system being failed. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/fault-tree.

        Args:
            top: The block that is the whole system.
            blocks: The blocks, in any order.
            components: The components, each given by how it fails.
            common_cause_groups: Common-cause groups of the components.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where a component has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            blocks=blocks,
            components=components,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        return self._send(
            Call(
                "/v1/block-diagram",
                TreeResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def block_diagram_html(
        self,
        *,
        top: str,
        blocks: Sequence[Block | Mapping[str, Any]],
        components: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a reliability block diagram exactly.

        The result is a fault tree's: `probability` is that of the system being failed. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/fault-tree.

        Args:
            top: The block that is the whole system.
            blocks: The blocks, in any order.
            components: The components, each given by how it fails.
            common_cause_groups: Common-cause groups of the components.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where a component has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            blocks=blocks,
            components=components,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/block-diagram",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def event_tree(
        self,
        *,
        initiating_events: Sequence[EventTree | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> EventTreeResult:
        """Find the frequency of each sequence of an event tree.

        A sequence's probability is exact where functions share equipment: it is that of all its
        failures and successes together, not the product of its branches. Units: frequencies are
        per year, and failure rates are per hour. Source and range: as for /v1/fault-tree.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the functions name.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            include_cut_sets=include_cut_sets,
            max_cut_sets=max_cut_sets,
        )
        return self._send(
            Call(
                "/v1/event-tree",
                EventTreeResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def event_tree_html(
        self,
        *,
        initiating_events: Sequence[EventTree | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Find the frequency of each sequence of an event tree.

        A sequence's probability is exact where functions share equipment: it is that of all its
        failures and successes together, not the product of its branches. Units: frequencies are
        per year, and failure rates are per hour. Source and range: as for /v1/fault-tree.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the functions name.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            include_cut_sets=include_cut_sets,
            max_cut_sets=max_cut_sets,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/event-tree",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def event_tree_open_psa(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> EventTreeResult:
        """Solve the event trees of a model in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false, unless a delete term makes the result inexact.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "mission_time_h": mission_time_h,
            "include_cut_sets": include_cut_sets,
            "max_cut_sets": max_cut_sets,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/event-tree/open-psa",
                EventTreeResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    def event_tree_open_psa_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve the event trees of a model in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false, unless a delete term makes the result inexact.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "mission_time_h": mission_time_h,
            "include_cut_sets": include_cut_sets,
            "max_cut_sets": max_cut_sets,
        }
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/event-tree/open-psa",
                str,
                query,
                body,
                content_type="text/plain",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def defence_in_depth_report(
        self,
        *,
        initiating_events: Sequence[InitiatingEvent | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        human_error_events: list[str] | UnsetType | None = UNSET,
        floor: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write the assessment of defence in depth as one printable HTML page.

        It charts toughness against coverage number for all initiating events, and toughness by
        level for each.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the levels name.
            human_error_events: The tree's events that are human errors, for the programme
                independence.
            floor: The least probability credited to any level or layer, for the results
                `with_floor`. Unit: fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            human_error_events=human_error_events,
            floor=floor,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/defence-in-depth/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def defence_in_depth(
        self,
        *,
        initiating_events: Sequence[InitiatingEvent | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        human_error_events: list[str] | UnsetType | None = UNSET,
        floor: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DefenceResult:
        """Quantify the five levels of defence in depth against each initiating event.

        Units: p(Df) is per year, and toughness is log10(1/p). Source: a conference talk on the
        levels of IAEA INSAG-10 (second-hand). It is not a standard. Range: levels 4 and 5 are
        taken as independent.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the levels name.
            human_error_events: The tree's events that are human errors, for the programme
                independence.
            floor: The least probability credited to any level or layer, for the results
                `with_floor`. Unit: fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            human_error_events=human_error_events,
            floor=floor,
        )
        return self._send(
            Call(
                "/v1/defence-in-depth",
                DefenceResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def defence_in_depth_initiator(
        self,
        request: InitiatorRequest | Mapping[str, Any] | None = None,
        /,
        *,
        events: Sequence[InitiatorEvent | Mapping[str, Any]] | UnsetType = UNSET,
        cut_sets: list[list[str]] | UnsetType = UNSET,
        tree: SharedTree | Mapping[str, Any] | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        initiators: list[str] | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> InitiatorResult:
        """Split an initiating event into levels 1 and 2 of defence in depth.

        Units: an initiator's probability is that of occurring in one year. Source: as for
        /v1/defence-in-depth. Range: each minimal cut set must hold exactly one initiator.

        Args:
            request: The whole request. Keywords replace its fields.
            events: The events of the cut sets.
            cut_sets: Each holds one initiator, and any failures to recover from it.
            tree: The initiating event's fault tree. Each of its minimal cut sets must hold
                one initiator.
            top: The gate of `tree` that is the initiating event.
            initiators: The events of `tree` that are upsets of normal operation. A common
                cause that fails one of them is an initiator too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request, events=events, cut_sets=cut_sets, tree=tree, top=top, initiators=initiators
        )
        return self._send(
            Call(
                "/v1/defence-in-depth/initiator",
                InitiatorResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def failure_rates(
        self,
        request: FailureRatesRequest | Mapping[str, Any] | None = None,
        /,
        *,
        unit: Literal["fit", "per_hour", "per_year"] | UnsetType = UNSET,
        lambda_du: float | UnsetType | None = UNSET,
        lambda_dd: float | UnsetType = UNSET,
        lambda_sd: float | UnsetType = UNSET,
        lambda_su: float | UnsetType = UNSET,
        lambda_d: float | UnsetType | None = UNSET,
        mttfd_years: float | UnsetType | None = UNSET,
        lambda_s: float | UnsetType = UNSET,
        lambda_total: float | UnsetType | None = UNSET,
        mttf_years: float | UnsetType | None = UNSET,
        mttf_h: float | UnsetType | None = UNSET,
        sff: float | UnsetType = UNSET,
        dangerous_fraction: float | UnsetType = UNSET,
        dc: float | UnsetType = UNSET,
        dc_safe: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> FailureRatesResult:
        """Turn a datasheet's values into an element's four rates per hour.

        What the datasheet leaves open counts as dangerous and undetected. Units: the input may be
        in FIT, per hour or per year. The result is per hour. Source: the definitions DC = λDD/λD
        and SFF = 1 − λDU/λ. Range: constant failure rates.

        Args:
            request: The whole request. Keywords replace its fields.
            unit: Unit of every `lambda_` value given. A FIT is 1e-9 per hour. Default
                `per_hour`.
            lambda_du: Dangerous undetected rate, where the datasheet gives the four rates.
                Unit: as `unit` says.
            lambda_dd: Dangerous detected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_sd: Safe detected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_su: Safe undetected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_d: Dangerous rate, λD. Unit: as `unit` says.
            mttfd_years: Mean time to dangerous failure, 1/λD. Unit: years.
            lambda_s: Safe rate, with `lambda_d` or `mttfd_years`. Default 0. Unit: as
                `unit` says.
            lambda_total: Rate of all failures, λ. Unit: as `unit` says.
            mttf_years: Mean time to any failure, 1/λ. Unit: years.
            mttf_h: Mean time to any failure, 1/λ. Unit: hours.
            sff: Safe failure fraction, with a total rate or an MTTF. Unit: fraction from 0
                to 1.
            dangerous_fraction: Share of all failures that are dangerous, instead of `sff`.
                Default 1. Unit: fraction from 0 to 1.
            dc: Diagnostic coverage of dangerous failures. Default 0. Unit: fraction from 0
                to 1.
            dc_safe: Diagnostic coverage of safe failures. Default 0. Unit: fraction from 0
                to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request,
            unit=unit,
            lambda_du=lambda_du,
            lambda_dd=lambda_dd,
            lambda_sd=lambda_sd,
            lambda_su=lambda_su,
            lambda_d=lambda_d,
            mttfd_years=mttfd_years,
            lambda_s=lambda_s,
            lambda_total=lambda_total,
            mttf_years=mttf_years,
            mttf_h=mttf_h,
            sff=sff,
            dangerous_fraction=dangerous_fraction,
            dc=dc,
            dc_safe=dc_safe,
        )
        return self._send(
            Call(
                "/v1/failure-rates",
                FailureRatesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def failure_rates_from_field(
        self,
        *,
        failures: int,
        operating_h: float,
        confidence: float | UnsetType = UNSET,
        prior: Prior | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> FieldRatesResult:
        """Estimate a failure rate and its upper bound from counted failures, even from none.

        Units: the operating time is in hours, and rates are per hour. Source: the chi-squared
        bound for a Poisson count; with a prior, its gamma posterior. Range: a constant rate, over
        devices of one kind in one service.

        Args:
            failures: How many were recorded; 0 is allowed. Unit: count.
            operating_h: Time in service, summed over the devices. For undetected failures,
                count only up to each device's last test. Unit: hours.
            confidence: One-sided confidence of `upper_bound`. Default 0.9. Unit: fraction
                from 0 to 1.
            prior: An earlier estimate of the rate, to update.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            failures=failures, operating_h=operating_h, confidence=confidence, prior=prior
        )
        return self._send(
            Call(
                "/v1/failure-rates/from-field",
                FieldRatesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def failure_rates_generic(
        self,
        *,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> GenericRates:
        """List generic values of λDU, with their sources.

        They give a first design a value to start from. All are second-hand, and none is a
        substitute for a maker's or a plant's data.

        Args:
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        return self._send(
            Call(
                "/v1/failure-rates/generic",
                GenericRates,
                query,
                headers=headers_of(headers, request_id),
            )
        )

    def beta(
        self,
        *,
        subsystem: Literal["field", "logic"],
        answers: dict[str, float] | UnsetType | None = UNSET,
        scores: Scores | Mapping[str, Any] | UnsetType | None = UNSET,
        dc: float | UnsetType | None = UNSET,
        diagnostic_test_interval_s: float | UnsetType | None = UNSET,
        safe_state_on_detection: bool | UnsetType = UNSET,
        architecture: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> BetaResult:
        """Score the common-cause factors β and βD.

        Units: β and βD are fractions from 0 to 1. The diagnostic test interval is in seconds.
        Source: KOSHA GUIDE X-76-2018, after IEC 61508-6 Annex D. Range: the scores give β for a
        1oo2 group. Other votings need a voting factor.

        Args:
            subsystem: `logic` for a logic solver, `field` for sensors and final elements.
            answers: Credit for each item of /v1/beta/checklist, by id. An item left out
                gets none. Unit: fraction from 0 to 1.
            scores: The totals, instead of `answers`.
            dc: Diagnostic coverage. Unit: fraction from 0 to 1.
            diagnostic_test_interval_s: Time between diagnostic tests. Unit: seconds.
            safe_state_on_detection: Whether a detected failure brings the process to a safe
                state before a common cause can reach every channel. Diagnostics earn credit
                only then. Default false.
            architecture: The voting to scale β for. The scores themselves are for 1oo2.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystem=subsystem,
            answers=answers,
            scores=scores,
            dc=dc,
            diagnostic_test_interval_s=diagnostic_test_interval_s,
            safe_state_on_detection=safe_state_on_detection,
            architecture=architecture,
        )
        return self._send(
            Call("/v1/beta", BetaResult, query, body, headers=headers_of(headers, request_id))
        )

    def beta_checklist(
        self,
        *,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> Checklist:
        """List the common-cause checklist, with each item's scores.

        The scores are those of KOSHA GUIDE X-76. The questions are in our own words.

        Args:
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        return self._send(
            Call("/v1/beta/checklist", Checklist, query, headers=headers_of(headers, request_id))
        )

    def lopa(
        self,
        *,
        tolerable_per_year: float,
        scenarios: Sequence[Scenario | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> LopaResult:
        """Find a function's target from a layer of protection analysis.

        Units: frequencies are per year. A layer's PFD and a modifier are probabilities. Source:
        the LOPA of IEC 61511-3, after Baghaei's Safety Integrity Levels (second-hand). Range: low
        demand, and layers that are independent.

        Args:
            tolerable_per_year: The tolerable frequency of the harm, for all these scenarios
                together. Unit: per year.
            scenarios: The scenarios; their frequencies add up.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(tolerable_per_year=tolerable_per_year, scenarios=scenarios)
        return self._send(
            Call("/v1/lopa", LopaResult, query, body, headers=headers_of(headers, request_id))
        )

    def risk_matrix(
        self,
        *,
        matrix: Matrix | Mapping[str, Any],
        hazards: Sequence[Hazard | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RiskMatrixResult:
        """Check a company's risk matrix, and look hazards up in it.

        Units: the classes are your own. Source: your matrix alone.

        Args:
            matrix: The company's matrix.
            hazards: The hazards; none, to check the matrix alone.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(matrix=matrix, hazards=hazards)
        return self._send(
            Call(
                "/v1/risk-matrix",
                RiskMatrixResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def risk_graph(
        self,
        *,
        assessments: Sequence[Assessment | Mapping[str, Any]],
        demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET,
        demands_per_year: float | UnsetType | None = UNSET,
        calibration: Calibration | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RiskGraphResult:
        """Find a hazard's target SIL on the risk graph.

        The default graph's layout is unconfirmed, as its figure was not legible in our source.
        Check it against IEC 61511-3, or send your company's own calibration. Units: the demand
        rate is per year, and a safety consequence is in probable deaths per event. Source: IEC
        61511-3, after Baghaei's Safety Integrity Levels (second-hand). Range: from no requirement
        to beyond SIL 4.

        Args:
            assessments: The kinds of harm; the strictest governs.
            demand_rate: How often the hazard would occur without the function. By default
                `W1` is rarer than once in 30 years, `W2` once in over 3 to 30, and `W3` once in
                over 0.3 to 3.
            demands_per_year: The demand rate as a number. Unit: per year.
            calibration: The company's own thresholds and table.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            assessments=assessments,
            demand_rate=demand_rate,
            demands_per_year=demands_per_year,
            calibration=calibration,
        )
        return self._send(
            Call(
                "/v1/risk-graph",
                RiskGraphResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def performance_level(
        self,
        *,
        subsystems: Sequence[MachineSubsystem | Mapping[str, Any]],
        required_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET,
        risk: MachineRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        procedure: Literal["annex_k", "simplified"] | UnsetType = UNSET,
        name: str | UnsetType | None = UNSET,
        interpolate: bool | UnsetType = UNSET,
        dc_tolerance: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PerformanceLevelResult:
        """Find a machine function's performance level and PFHd, by ISO 13849-1.

        The tables are second-hand, not from the standard's own text. The result's `conditions`
        lists the design rules of each category that a person must check. Units: MTTFd and mission
        times are in years, PFHd is per hour, and DC runs from 0 to 1. Source: the simplified
        procedure and Annex K of ISO 13849-1, and IFA Report 2/2017. Range: categories B to 4, an
        MTTFd of 3 years or more, and a mission of 20 years.

        Args:
            subsystems: The subsystems, in series.
            required_pl: The PL that the function must reach.
            risk: S, F and P, from which the required PL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            procedure: `simplified` reads PLs from tables; with `annex_k` they follow from
                the PFHd. Default: `annex_k` if any PFHd is stated, else `simplified`. With none
                named, the PL is also no higher than the known PFHds allow.
            name: Tag or description.
            interpolate: Whether Annex K is read between its rows and columns. Default
                false.
            dc_tolerance: Whether a DCavg may be below a limit by up to 5 % of that limit,
                with a warning. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystems=subsystems,
            required_pl=required_pl,
            risk=risk,
            mission_time_years=mission_time_years,
            procedure=procedure,
            name=name,
            interpolate=interpolate,
            dc_tolerance=dc_tolerance,
        )
        return self._send(
            Call(
                "/v1/performance-level",
                PerformanceLevelResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def performance_level_report(
        self,
        *,
        subsystems: Sequence[MachineSubsystem | Mapping[str, Any]],
        required_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET,
        risk: MachineRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        procedure: Literal["annex_k", "simplified"] | UnsetType = UNSET,
        name: str | UnsetType | None = UNSET,
        interpolate: bool | UnsetType = UNSET,
        dc_tolerance: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        in_service: str | datetime.date | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a machine function's rating as one printable HTML page.

        Under a title block it holds the verdict, a block diagram, each subsystem's values, the
        parts to replace with their dates, the conditions to check, and the inputs. `explain` adds
        the working as an appendix.

        Args:
            subsystems: The subsystems, in series.
            required_pl: The PL that the function must reach.
            risk: S, F and P, from which the required PL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            procedure: `simplified` reads PLs from tables; with `annex_k` they follow from
                the PFHd. Default: `annex_k` if any PFHd is stated, else `simplified`. With none
                named, the PL is also no higher than the known PFHds allow.
            name: Tag or description.
            interpolate: Whether Annex K is read between its rows and columns. Default
                false.
            dc_tolerance: Whether a DCavg may be below a limit by up to 5 % of that limit,
                with a warning. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            in_service: The date on which the parts entered service, such as 2026-03-04, for
                the dates to replace them.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "in_service": in_service,
        }
        body = encode(
            subsystems=subsystems,
            required_pl=required_pl,
            risk=risk,
            mission_time_years=mission_time_years,
            procedure=procedure,
            name=name,
            interpolate=interpolate,
            dc_tolerance=dc_tolerance,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/performance-level/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def machinery_sil(
        self,
        *,
        subsystems: Sequence[SilSubsystem | Mapping[str, Any]],
        name: str | UnsetType | None = UNSET,
        required_sil: int | UnsetType | None = UNSET,
        risk: SilRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MachinerySilResult:
        """Find a machine function's SIL, by the four architectures of IEC 62061:2005.

        The formulas and the assignment are taken from summaries, and the architectural limit is
        from recall. The standard's own text was not available. Units: PFHd is per hour, MTTFd is
        in years, and test intervals are in hours. Range: architectures A to D, up to SIL 3.

        Args:
            subsystems: The subsystems, in series.
            name: Tag or description.
            required_sil: The SIL that the function must reach. Unit: SIL.
            risk: The scores from which the required SIL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystems=subsystems,
            name=name,
            required_sil=required_sil,
            risk=risk,
            mission_time_years=mission_time_years,
        )
        return self._send(
            Call(
                "/v1/machinery-sil",
                MachinerySilResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def machinery_sil_report(
        self,
        *,
        subsystems: Sequence[SilSubsystem | Mapping[str, Any]],
        name: str | UnsetType | None = UNSET,
        required_sil: int | UnsetType | None = UNSET,
        risk: SilRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        in_service: str | datetime.date | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a machine function's rating as one printable HTML page.

        Under a title block it holds the verdict, a block diagram, each subsystem's values, the
        parts to replace with their dates, the conditions to check, and the inputs. `explain` adds
        the working as an appendix.

        Args:
            subsystems: The subsystems, in series.
            name: Tag or description.
            required_sil: The SIL that the function must reach. Unit: SIL.
            risk: The scores from which the required SIL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            in_service: The date on which the parts entered service, such as 2026-03-04, for
                the dates to replace them.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "in_service": in_service,
        }
        body = encode(
            subsystems=subsystems,
            name=name,
            required_sil=required_sil,
            risk=risk,
            mission_time_years=mission_time_years,
        )
        save_body(body, save_input, query)
        return self._send(
            Call(
                "/v1/machinery-sil/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    def machinery_library(
        self,
        file: File,
        /,
        *,
        search: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> LibraryResult:
        """List the devices of a maker's library in the form of VDMA 66413.

        The body is the XML file. Each entry is one use case of a device, with its values as the
        machinery routes take them. The file's checksum is not checked.

        Args:
            file: The file's bytes, its path, or the open file.
            search: Words that an entry must all have, in its maker, part number, name, use
                or description. Case does not count. Default: every entry.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"search": search}
        body = read_file(file, query)
        return self._send(
            Call(
                "/v1/machinery/library",
                LibraryResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    def mttfd(
        self,
        *,
        channels: Sequence[MttfdChannel | Mapping[str, Any]],
        combine: Literal["lower", "symmetrised"] | UnsetType = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MttfdResult:
        """Calculate the mean time to dangerous failure of a machine's safety channels.

        Units: MTTFd and T10d are in years, and B10d is in operations. Source: the parts-count
        method of KOSHA GUIDE M-191-2017, after ISO 13849-1. Range: one or two channels. Each
        channel counts as at most 100 years.

        Args:
            channels: The channels.
            combine: How two channels give one value. Default `symmetrised`.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(channels=channels, combine=combine, mission_time_years=mission_time_years)
        return self._send(
            Call("/v1/mttfd", MttfdResult, query, body, headers=headers_of(headers, request_id))
        )

    def mttfd_catalogue(
        self,
        *,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> Catalogue:
        """List the parts with typical MTTFd or B10d values.

        Args:
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        return self._send(
            Call("/v1/mttfd/catalogue", Catalogue, query, headers=headers_of(headers, request_id))
        )

    def values_read(
        self,
        *,
        values: Sequence[TypedValue | Mapping[str, Any]],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ValuesResult:
        """Read numbers with their units as people type them, by the rules of a register's cells.

        A text that could mean two things, or that is out of its field's range, gets a `problem`.

        Args:
            values: The texts, each with its field.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(values=values)
        return self._send(
            Call(
                "/v1/values/read",
                ValuesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_diagram(
        self,
        *,
        sif: dict[str, Any],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DiagramResult:
        """Draw a function's block diagram, as its report has it.

        Each group and device has its JSON pointer in the attribute `data-at`.

        Args:
            sif: The function. It is not checked, and may be incomplete.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(sif=sif)
        return self._send(
            Call(
                "/v1/sif/diagram",
                DiagramResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def risk_graph_diagram(
        self,
        request: RiskGraphPath | Mapping[str, Any] | None = None,
        /,
        *,
        consequence: Literal["CA", "CB", "CC", "CD"] | UnsetType | None = UNSET,
        occupancy: Literal["FA", "FB"] | UnsetType | None = UNSET,
        avoidance: Literal["PA", "PB"] | UnsetType | None = UNSET,
        demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET,
        table: GraphTable | Mapping[str, Any] | UnsetType | None = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DiagramResult:
        """Draw the risk graph with one path marked.

        The default graph's layout is unconfirmed, as for /v1/risk-graph.

        Args:
            request: The whole request. Keywords replace its fields.
            consequence: The consequence class.
            occupancy: The occupancy class.
            avoidance: The avoidance class.
            demand_rate: The demand class.
            table: The company's own outcomes, as in a calibration.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(
            request,
            consequence=consequence,
            occupancy=occupancy,
            avoidance=avoidance,
            demand_rate=demand_rate,
            table=table,
        )
        return self._send(
            Call(
                "/v1/risk-graph/diagram",
                DiagramResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def sif_report_parts(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ReportPartsResult:
        """Give the chart and the tables of a function's report, for a page of your own.

        Args:
            sif: The function.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(sif=sif)
        return self._send(
            Call(
                "/v1/sif/report/parts",
                ReportPartsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    def wording(
        self,
        *,
        messages: list[str],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> WordingResult:
        """Word messages as a report does: with no field names, and in English or Korean.

        A message that has no translation stays English.

        Args:
            messages: Shortfalls, warnings, assumptions, findings, doubts or faults, as a
                result gives them.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(messages=messages)
        return self._send(
            Call("/v1/wording", WordingResult, query, body, headers=headers_of(headers, request_id))
        )


class AsyncOperations(ABC):
    """The routes of the service, as coroutines."""

    @abstractmethod
    async def _send(self, call: Call[T]) -> T: ...

    async def sif(
        self,
        request: Sif | Mapping[str, Any] | None = None,
        /,
        *,
        name: str | UnsetType | None = UNSET,
        sensors: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        logic_solvers: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        final_elements: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        support: Sequence[Group | Mapping[str, Any]] | UnsetType = UNSET,
        certified: Sequence[CertifiedPart | Mapping[str, Any]] | UnsetType = UNSET,
        target_sil: int | UnsetType | None = UNSET,
        target_rrf: float | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        demand_mode: Literal["high", "low"] | UnsetType = UNSET,
        target_pfh: float | UnsetType | None = UNSET,
        restart_time_h: float | UnsetType | None = UNSET,
        lopa: LopaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        risk_graph: RiskGraphRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        requirements: Requirements | Mapping[str, Any] | UnsetType | None = UNSET,
        doubts: Sequence[FunctionDoubt | Mapping[str, Any]] | UnsetType | None = UNSET,
        notes: Sequence[FunctionNote | Mapping[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> SifResult:
        """Verify a safety function's SIL.

        The SIL is the lowest of what probability, architecture and stated systematic capability
        allow. The result says which of them limits it, and which group contributes most. The
        target may come from the function's own LOPA or risk graph. Its requirements are checked.
        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source: IEC
        61508-6 Annex B by default; KOSHA GUIDE X-77, ISA-TR84.00.02 or silcalc's time- dependent
        model by `method`. The SIL bands are those of IEC 61508-1. Range: the formulas hold while
        λDU·T is below about 0.1. The time-dependent model has no such limit. Failure rates are
        constant.

        Args:
            request: The whole request. Keywords replace its fields.
            name: Tag or description.
            sensors: Groups that detect the hazard.
            logic_solvers: The logic solver groups.
            final_elements: Groups that act on the process.
            support: Groups without which the function cannot act, such as power for an
                energise-to-trip loop.
            certified: Parts known only by a certificate.
            target_sil: The SIL that the function must reach. Unit: SIL from 0 (none) to 4.
            target_rrf: The risk reduction that the function must reach, at low demand. The
                function must also reach the SIL whose band contains this value. Unit:
                dimensionless.
            method: How probabilities are calculated, in the groups that name no method.
                Default: `iec_61508`, or `time_dependent` for a group that the formulas cannot
                calculate.
            route: Which architectural constraints apply. Default `1H`.
            demand_mode: `low` judges by PFDavg, `high` by PFH. Default `low`.
            target_pfh: The PFH that the function must not exceed, at high demand. The
                function must also reach the SIL whose band contains this value. Unit: per hour.
            restart_time_h: How long the process is shut down after a spurious trip, for the
                `availability`. Unit: hours.
            lopa: A request of /v1/lopa. Its target counts beside any other, and the
                strictest governs.
            risk_graph: A request of /v1/risk-graph. Its target counts in the same way.
            requirements: Limits that the function must keep, and texts for its report.
            doubts: Open doubts. While there is a doubt, no route reports the function as
                met.
            notes: Text that is kept with the function.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request,
            name=name,
            sensors=sensors,
            logic_solvers=logic_solvers,
            final_elements=final_elements,
            support=support,
            certified=certified,
            target_sil=target_sil,
            target_rrf=target_rrf,
            method=method,
            route=route,
            demand_mode=demand_mode,
            target_pfh=target_pfh,
            restart_time_h=restart_time_h,
            lopa=lopa,
            risk_graph=risk_graph,
            requirements=requirements,
            doubts=doubts,
            notes=notes,
        )
        return await self._send(
            Call("/v1/sif", SifResult, query, body, headers=headers_of(headers, request_id))
        )

    async def pfd(
        self,
        *,
        architecture: str,
        elements: Sequence[Element | Mapping[str, Any]] | UnsetType = UNSET,
        proof_test_interval_h: float,
        name: str | UnsetType | None = UNSET,
        beta: float | UnsetType | None = UNSET,
        beta_d: float | UnsetType = UNSET,
        mttr_h: float | UnsetType = UNSET,
        mrt_h: float | UnsetType = UNSET,
        mission_time_h: float | UnsetType | None = UNSET,
        partial_test_interval_h: float | UnsetType | None = UNSET,
        k: float | UnsetType = UNSET,
        lambda_systematic: float | UnsetType = UNSET,
        trip_on_detected_failure: bool | UnsetType = UNSET,
        channels: Sequence[Channel | Mapping[str, Any]] | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        groups: Sequence[Group | Mapping[str, Any]] | UnsetType | None = UNSET,
        test_duration_h: float | UnsetType = UNSET,
        test_error_probability: float | UnsetType = UNSET,
        on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET,
        lambda_safe_systematic: float | UnsetType = UNSET,
        voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET,
        safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET,
        beta_scoring: BetaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PfdResult:
        """Calculate the PFDavg and spurious trip rate of one voted group.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source and
        range: as for /v1/sif.

        Args:
            architecture: `MooN`, where M of N channels must work (N up to 64), or `1oo2D`.
            elements: One channel's devices, in series. May be left out where there are
                `groups`, or where every channel has its own.
            proof_test_interval_h: Time between proof tests. Unit: hours.
            name: Tag or description. Default: its place in the function, such as
                `sensors[0]`.
            beta: Common-cause share of undetected failures, β. Required when M < N, unless
                there is a `beta_scoring`. It is used as given, unless there is a
                `voting_table`. Unit: fraction from 0 to 1.
            beta_d: Common-cause share of detected failures, βD. Default: `beta`. Unit:
                fraction from 0 to 1.
            mttr_h: Mean time to restore a detected failure. Default 8. Unit: hours.
            mrt_h: Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit:
                hours.
            mission_time_h: Time until the devices are renewed. Required when a
                `proof_test_coverage` is below 1. The outermost group's value applies to all its
                inner groups. Unit: hours.
            partial_test_interval_h: Time between partial tests. Required when a
                `partial_test_coverage` is above 0. Unit: hours.
            k: For 1oo2D, the share of detected failures on which the switch-over works.
                Default 0.98. Unit: fraction from 0 to 1.
            lambda_systematic: Rate of dangerous systematic failures, λF, for the method
                `isa_tr84`. Default 0. Unit: per hour.
            trip_on_detected_failure: True adds dangerous detected failures to the spurious
                trips, for no credit in the PFDavg. False means `on_detected_failure: repair`.
                That field has more choices.
            channels: N entries, for diverse or staggered channels.
            method: How this group's result is calculated. Default: the function's method,
                if the group is in a function. With neither it is `iec_61508`, or
                `time_dependent` for what the formulas cannot calculate: `channels`, `groups`,
                `shared`, `test_error_probability` and `degrade`.
            route: Which architectural constraints apply to this group. Default: those of
                the group or the function that contains it.
            groups: Voted groups inside each channel, in series with its `elements`; up to
                four deep.
            test_duration_h: How long a channel is bypassed for each proof test, ending at
                the test's date. Channels with the same test date are bypassed together. Default
                0. Unit: hours.
            test_error_probability: The probability that a proof test, or commissioning,
                leaves a channel unable to act until the next proof test. Default 0. Unit:
                fraction from 0 to 1.
            on_detected_failure: What a channel with a dangerous detected failure does:
                `repair` waits for repair, `trip` votes to trip, and `degrade` is removed from
                the voting. Default: `repair` at low demand; at high demand a safe state,
                reached in time.
            lambda_safe_systematic: Rate of safe systematic failures, each of which trips
                the whole group. Default 0. Unit: per hour.
            voting_table: The table whose voting factor multiplies `beta` and `beta_d`,
                which are then those scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none`
                says that they already suit this voting. Default `none`. With `beta_scoring` it
                only chooses the table, which is otherwise `iec_61508`.
            safe_failures_found_by: What reveals a safe undetected failure that does not
                trip the process: an `alarm`, within the MTTR, or the `proof_test`. It affects
                the spurious trip rate. Default: that of the group that contains it, or else
                `alarm`.
            beta_scoring: A request of /v1/beta, in place of `beta` and `beta_d`. The
                group's voting gives the voting factor.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            architecture=architecture,
            elements=elements,
            proof_test_interval_h=proof_test_interval_h,
            name=name,
            beta=beta,
            beta_d=beta_d,
            mttr_h=mttr_h,
            mrt_h=mrt_h,
            mission_time_h=mission_time_h,
            partial_test_interval_h=partial_test_interval_h,
            k=k,
            lambda_systematic=lambda_systematic,
            trip_on_detected_failure=trip_on_detected_failure,
            channels=channels,
            method=method,
            route=route,
            groups=groups,
            test_duration_h=test_duration_h,
            test_error_probability=test_error_probability,
            on_detected_failure=on_detected_failure,
            lambda_safe_systematic=lambda_safe_systematic,
            voting_table=voting_table,
            safe_failures_found_by=safe_failures_found_by,
            beta_scoring=beta_scoring,
        )
        return await self._send(
            Call("/v1/pfd", PfdResult, query, body, headers=headers_of(headers, request_id))
        )

    async def pfh(
        self,
        *,
        architecture: str,
        elements: Sequence[Element | Mapping[str, Any]] | UnsetType = UNSET,
        proof_test_interval_h: float,
        name: str | UnsetType | None = UNSET,
        beta: float | UnsetType | None = UNSET,
        beta_d: float | UnsetType = UNSET,
        mttr_h: float | UnsetType = UNSET,
        mrt_h: float | UnsetType = UNSET,
        mission_time_h: float | UnsetType | None = UNSET,
        partial_test_interval_h: float | UnsetType | None = UNSET,
        k: float | UnsetType = UNSET,
        lambda_systematic: float | UnsetType = UNSET,
        trip_on_detected_failure: bool | UnsetType = UNSET,
        channels: Sequence[Channel | Mapping[str, Any]] | UnsetType | None = UNSET,
        method: Literal["iec_61508", "isa_tr84", "kosha_x77", "simplified", "time_dependent"]
        | UnsetType = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        groups: Sequence[Group | Mapping[str, Any]] | UnsetType | None = UNSET,
        test_duration_h: float | UnsetType = UNSET,
        test_error_probability: float | UnsetType = UNSET,
        on_detected_failure: Literal["degrade", "repair", "trip"] | UnsetType = UNSET,
        lambda_safe_systematic: float | UnsetType = UNSET,
        voting_table: Literal["iec_61508", "none", "pds"] | UnsetType = UNSET,
        safe_failures_found_by: Literal["alarm", "proof_test"] | UnsetType = UNSET,
        beta_scoring: BetaRequest | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PfhResult:
        """Calculate the PFH of one voted group, for high or continuous demand.

        The methods are `iec_61508`, whose formulas are taken from summaries and can be very non-
        conservative, and `time_dependent`. Units: PFH and rates are per hour, and times are in
        hours. Source: IEC 61508-6 Annex B (second-hand), or silcalc's time-dependent model.
        Range: the formulas hold while λDU·T is below about 0.1.

        Args:
            architecture: `MooN`, where M of N channels must work (N up to 64), or `1oo2D`.
            elements: One channel's devices, in series. May be left out where there are
                `groups`, or where every channel has its own.
            proof_test_interval_h: Time between proof tests. Unit: hours.
            name: Tag or description. Default: its place in the function, such as
                `sensors[0]`.
            beta: Common-cause share of undetected failures, β. Required when M < N, unless
                there is a `beta_scoring`. It is used as given, unless there is a
                `voting_table`. Unit: fraction from 0 to 1.
            beta_d: Common-cause share of detected failures, βD. Default: `beta`. Unit:
                fraction from 0 to 1.
            mttr_h: Mean time to restore a detected failure. Default 8. Unit: hours.
            mrt_h: Mean time to repair a failure that a test finds. Default: `mttr_h`. Unit:
                hours.
            mission_time_h: Time until the devices are renewed. Required when a
                `proof_test_coverage` is below 1. The outermost group's value applies to all its
                inner groups. Unit: hours.
            partial_test_interval_h: Time between partial tests. Required when a
                `partial_test_coverage` is above 0. Unit: hours.
            k: For 1oo2D, the share of detected failures on which the switch-over works.
                Default 0.98. Unit: fraction from 0 to 1.
            lambda_systematic: Rate of dangerous systematic failures, λF, for the method
                `isa_tr84`. Default 0. Unit: per hour.
            trip_on_detected_failure: True adds dangerous detected failures to the spurious
                trips, for no credit in the PFDavg. False means `on_detected_failure: repair`.
                That field has more choices.
            channels: N entries, for diverse or staggered channels.
            method: How this group's result is calculated. Default: the function's method,
                if the group is in a function. With neither it is `iec_61508`, or
                `time_dependent` for what the formulas cannot calculate: `channels`, `groups`,
                `shared`, `test_error_probability` and `degrade`.
            route: Which architectural constraints apply to this group. Default: those of
                the group or the function that contains it.
            groups: Voted groups inside each channel, in series with its `elements`; up to
                four deep.
            test_duration_h: How long a channel is bypassed for each proof test, ending at
                the test's date. Channels with the same test date are bypassed together. Default
                0. Unit: hours.
            test_error_probability: The probability that a proof test, or commissioning,
                leaves a channel unable to act until the next proof test. Default 0. Unit:
                fraction from 0 to 1.
            on_detected_failure: What a channel with a dangerous detected failure does:
                `repair` waits for repair, `trip` votes to trip, and `degrade` is removed from
                the voting. Default: `repair` at low demand; at high demand a safe state,
                reached in time.
            lambda_safe_systematic: Rate of safe systematic failures, each of which trips
                the whole group. Default 0. Unit: per hour.
            voting_table: The table whose voting factor multiplies `beta` and `beta_d`,
                which are then those scored for a 1oo2: `iec_61508` (Table D.5) or `pds`. `none`
                says that they already suit this voting. Default `none`. With `beta_scoring` it
                only chooses the table, which is otherwise `iec_61508`.
            safe_failures_found_by: What reveals a safe undetected failure that does not
                trip the process: an `alarm`, within the MTTR, or the `proof_test`. It affects
                the spurious trip rate. Default: that of the group that contains it, or else
                `alarm`.
            beta_scoring: A request of /v1/beta, in place of `beta` and `beta_d`. The
                group's voting gives the voting factor.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            architecture=architecture,
            elements=elements,
            proof_test_interval_h=proof_test_interval_h,
            name=name,
            beta=beta,
            beta_d=beta_d,
            mttr_h=mttr_h,
            mrt_h=mrt_h,
            mission_time_h=mission_time_h,
            partial_test_interval_h=partial_test_interval_h,
            k=k,
            lambda_systematic=lambda_systematic,
            trip_on_detected_failure=trip_on_detected_failure,
            channels=channels,
            method=method,
            route=route,
            groups=groups,
            test_duration_h=test_duration_h,
            test_error_probability=test_error_probability,
            on_detected_failure=on_detected_failure,
            lambda_safe_systematic=lambda_safe_systematic,
            voting_table=voting_table,
            safe_failures_found_by=safe_failures_found_by,
            beta_scoring=beta_scoring,
        )
        return await self._send(
            Call("/v1/pfh", PfhResult, query, body, headers=headers_of(headers, request_id))
        )

    async def architectural_constraints(
        self,
        *,
        elements: Sequence[ConstraintElement | Mapping[str, Any]],
        architecture: str | UnsetType | None = UNSET,
        route: Literal["1H", "2H", "iec_61511"] | UnsetType = UNSET,
        demand_mode: Literal["high", "low"] | UnsetType = UNSET,
        target_sil: int | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ConstraintsResult:
        """Find the SIL that a voting allows and the fault tolerance that a SIL needs.

        Covers Routes 1H and 2H of IEC 61508-2 and Table 6 of IEC 61511-1. The last two are taken
        from summaries, not from the standards' own texts. Units: SFF runs from 0 to 1, and HFT is
        a count of faults. Range: SIL 1 to 4, for devices of type A or B.

        Args:
            elements: The devices of one channel.
            architecture: The voting whose highest SIL is asked for: `MooN` or `1oo2D`.
            route: Which table applies. Default `1H`.
            demand_mode: `low` or `high`; Route 1H is the same for both. Default `low`.
            target_sil: The SIL whose fault tolerance is asked for. Unit: SIL from 0 (none)
                to 4.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            elements=elements,
            architecture=architecture,
            route=route,
            demand_mode=demand_mode,
            target_sil=target_sil,
        )
        return await self._send(
            Call(
                "/v1/architectural-constraints",
                ConstraintsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_batch(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> BatchResult:
        """Verify many functions in one call.

        Each gets a result or a problem of its own, so check every item.

        A list of any length is split into as many calls as it needs.

        Args:
            sifs: Up to 20,000 functions, or 3,000 with `explain`. One that does not match
                the schema gets its own problem too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        bodies = split_batch(sifs, explain is True)
        extra = headers_of(headers, request_id)
        return join_batches(
            [
                await self._send(Call("/v1/sif/batch", BatchResult, query, body, headers=extra))
                for body in bodies
            ]
        )

    async def sif_batch_csv(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify many functions in one call.

        Each gets a result or a problem of its own, so check every item.

        A list of any length is split into as many calls as it needs.

        Args:
            sifs: Up to 20,000 functions, or 3,000 with `explain`. One that does not match
                the schema gets its own problem too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        bodies = split_batch(sifs, explain is True)
        extra = headers_of(headers, request_id)
        return join_tables(
            [
                await self._send(
                    Call("/v1/sif/batch", bytes, query, body, accept="text/csv", headers=extra)
                )
                for body in bodies
            ]
        )

    async def register(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RegisterResult:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/register",
                RegisterResult,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    async def register_csv(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/register",
                bytes,
                query,
                body,
                content_type="text/csv",
                accept="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    async def register_xlsx(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/register",
                bytes,
                query,
                body,
                content_type="text/csv",
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    async def register_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Verify every function of a register in CSV, XLSX, XLSM, XLSB, XLS or ODS.

        The body is the file itself. It is read by its `mapping`, or else silcalc guesses how to
        read it. If a row cannot be read, its whole function is refused. If another reading of a
        row could give a worse verdict, the function is `unsure`. The results come as JSON, CSV,
        XLSX or an HTML report.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read. /v1/register/read gives a draft of
                it.
            strict: Report no function as `met` unless the `reading` is `confirmed`. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/register",
                str,
                query,
                body,
                content_type="text/csv",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def register_read(
        self,
        file: File,
        /,
        *,
        sheet: str | UnsetType = UNSET,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        preview: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RegisterReading:
        """Show how each column of a register is read, and give its functions as JSON.

        The body is the file itself, as for /v1/register. The functions also come as a project,
        and the reading as a `mapping` to confirm.

        Args:
            file: The file's bytes, its path, or the open file.
            sheet: The one sheet of a workbook to take functions from. Default: all that
                hold a register.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read, in whole or in part, as in
                `{"columns": {"TI": {"field": "proof_test_interval_h", "unit": "days"}, "Cost":
                "ignore"}, "settled": ["struck_through:H5"]}`. With `"complete": true` nothing
                is guessed.
            strict: Give each function a doubt unless the `reading` is `confirmed`. Default
                false.
            preview: Add `preview`: the file's first cells, and how they are read. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "sheet": sheet,
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
            "preview": preview,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/register/read",
                RegisterReading,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    async def project(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ProjectResult:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return await self._send(
            Call("/v1/project", ProjectResult, query, body, headers=headers_of(headers, request_id))
        )

    async def project_csv(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as CSV.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return await self._send(
            Call(
                "/v1/project",
                bytes,
                query,
                body,
                accept="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    async def project_xlsx(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return await self._send(
            Call(
                "/v1/project",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    async def project_html(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Verify every function of a project, and check the functions against one another.

        Each gets a result or a problem of its own. The results come as JSON, CSV, XLSX or an HTML
        report.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/project",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def project_register(
        self,
        request: Project | Mapping[str, Any] | None = None,
        /,
        *,
        format: int | UnsetType = UNSET,
        title: ProjectTitle | Mapping[str, Any] | UnsetType | None = UNSET,
        source: ProjectSource | Mapping[str, Any] | UnsetType | None = UNSET,
        sifs: Sequence[Sif | Mapping[str, Any]] | UnsetType = UNSET,
        machinery: list[dict[str, Any]] | UnsetType | None = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Write a project as a register in XLSX, which reads back to the same results.

        What a register cannot hold is refused: a LOPA, a risk graph, a checklist's answers and
        machinery. Nothing is left out.

        Args:
            request: The whole request. Keywords replace its fields.
            format: The version of the file's format, which is 2. A newer one is refused.
                Unit: none.
            title: What its report's title block says.
            source: The register that it was made from.
            sifs: Up to 20,000 functions. An invalid function is refused, and the others are
                still calculated.
            machinery: Requests of /v1/performance-level or /v1/machinery-sil. An invalid
                function is refused, and the others are still calculated.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        body = encode(
            request, format=format, title=title, source=source, sifs=sifs, machinery=machinery
        )
        return await self._send(
            Call(
                "/v1/project/register",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    async def project_compare(
        self,
        *,
        before: Project | Mapping[str, Any],
        after: Project | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> CompareResult:
        """Compare two versions of a project, function by function.

        Each item has the changes in words, and the outcome before and after. The result comes as
        JSON or as an HTML report that is headed "Proposed change".

        Args:
            before: The project as it is.
            after: The project as it is proposed.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(before=before, after=after)
        return await self._send(
            Call(
                "/v1/project/compare",
                CompareResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def project_compare_html(
        self,
        *,
        before: Project | Mapping[str, Any],
        after: Project | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Compare two versions of a project, function by function.

        Each item has the changes in words, and the outcome before and after. The result comes as
        JSON or as an HTML report that is headed "Proposed change".

        Args:
            before: The project as it is.
            after: The project as it is proposed.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            strict: Report no function as `met` if the `reading` of the project's `source`
                is `guessed`. Default false.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "strict": strict,
        }
        body = encode(before=before, after=after)
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/project/compare",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_report(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        horizon_h: float | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a function's verification as one printable HTML page.

        Under a title block it holds the verdict, the requirements and their checks, a block
        diagram, each group's share, the tightest margins, PFD(t), the inputs, the devices and
        their tests. `explain` adds the working as an appendix.

        Args:
            sif: The function.
            horizon_h: The time that the chart shows. Default: as in /v1/sif/curve. Unit:
                hours.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sif=sif, horizon_h=horizon_h)
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/sif/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def records_read(
        self,
        file: File,
        /,
        *,
        encoding: str | UnsetType = UNSET,
        mapping: str | dict[str, Any] | UnsetType = UNSET,
        strict: bool | UnsetType = UNSET,
        preview: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RecordsReading:
        """Read a file of tests, bypasses, failures and demands, for /v1/plant/review.

        The body is the file itself. A test earns credit only if the file leaves no doubt that it
        was done. A bypass lasts until the file says that it ended. The reading's doubts are among
        the `records`, so a review reports no function as met if a doubt could affect it.

        Args:
            file: The file's bytes, its path, or the open file.
            encoding: A CSV file's encoding, by any name that Python knows. Default: the
                content type's charset, or else detected from its bytes.
            mapping: JSON that says how the file is read, in whole or in part, as in
                `{"columns": {"Asset": "tag", "Finish": "at"}, "constants": {"kind":
                "proof_test"}}`. With `"complete": true` nothing is guessed.
            strict: Add a doubt about every function unless the `reading` is `confirmed`.
                Default false.
            preview: Add `preview`: the file's first cells, and how they are read. Default
                false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "encoding": encoding,
            "mapping": mapping,
            "strict": strict,
            "preview": preview,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/records/read",
                RecordsReading,
                query,
                body,
                content_type="text/csv",
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_review(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ReviewResult:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        return await self._send(
            Call(
                "/v1/plant/review",
                ReviewResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_review_xlsx(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        return await self._send(
            Call(
                "/v1/plant/review",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_review_html(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        since: str | datetime.date,
        as_of: str | datetime.date,
        records: Sequence[PlantRecord | Mapping[str, Any]],
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Review each function against its records of tests, bypasses, failures and demands.

        The time-dependent model runs on the recorded dates in place of the planned ones. A
        missing record is never a pass. Each function gets a result or a problem of its own.
        Units: dates and times are RFC 3339 text, durations are in hours, and rates are per hour.
        Source: silcalc's time-dependent model. Range: the period from `since` to `as_of`.

        Args:
            sifs: The functions as designed. An invalid function is refused, and the others
                are still calculated.
            since: The start of the time reviewed, in RFC 3339. A bare date is its midnight.
            as_of: Its end.
            records: Tests, renewals, bypasses, failures and demands, in any order. Each
                group needs its last test from before `since` too. An invalid record affects
                only the functions that it names.
            time_zone: The zone of the times that have no offset, and of those in the
                result: a name such as `Asia/Seoul`, or an offset such as `+09:00`. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(sifs=sifs, since=since, as_of=as_of, records=records, time_zone=time_zone)
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/plant/review",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_test_plan(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PlanResult:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        return await self._send(
            Call(
                "/v1/plant/test-plan",
                PlanResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_test_plan_xlsx(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> bytes:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as XLSX.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        return await self._send(
            Call(
                "/v1/plant/test-plan",
                bytes,
                query,
                body,
                accept="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                headers=headers_of(headers, request_id),
            )
        )

    async def plant_test_plan_html(
        self,
        *,
        sifs: Sequence[Sif | Mapping[str, Any]],
        intervals_h: list[float],
        groups: Sequence[GroupTerms | Mapping[str, Any]] | UnsetType | None = UNSET,
        margin: float | UnsetType = UNSET,
        records: Sequence[PlantRecord | Mapping[str, Any]] | UnsetType | None = UNSET,
        as_of: str | datetime.date | UnsetType | None = UNSET,
        time_zone: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Find the cheapest proof-test intervals that meet every target of a plant.

        A tag is one device, which gets one interval for all the functions that have it. Where
        there are no tags, groups with the same name are the same equipment. The plan is verified
        as /v1/project would before it is given. Units: intervals are in hours. Costs are in your
        own unit, and are summed for one year. Source: a mixed-integer linear programme over the
        results of /v1/sif. Range: only the intervals that you offer. A search that runs out of
        time says so.

        Args:
            sifs: The functions, with their targets. An invalid function is refused, and the
                others are still calculated.
            intervals_h: The intervals to choose from. Unit: hours.
            groups: The groups whose cost or intervals are not the usual ones.
            margin: Each PFDavg or PFH, multiplied by this factor, must still meet its
                target. Default 1. Unit: dimensionless.
            records: The records, as for a review. Each group then gets its `due` date, and
                the interval of a group that fails more often than assumed is not extended. A
                function whose records contradict its calculation is `unsure`.
            as_of: The date up to which the records count. Required with `records`.
            time_zone: The zone of the times that have no offset, as for a review. With none
                they are in UTC.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            sifs=sifs,
            intervals_h=intervals_h,
            groups=groups,
            margin=margin,
            records=records,
            as_of=as_of,
            time_zone=time_zone,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/plant/test-plan",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_advice(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> AdviceResult:
        """Find the changes that would make a function meet its target.

        It tries a shorter interval, staggering, a partial test, a better test, a lower β, an
        earlier renewal and a further channel. Each option is a whole function, verified. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/sif. Only single changes and pairs of changes are tried.

        Args:
            sif: The function; it needs a target.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif)
        return await self._send(
            Call(
                "/v1/sif/advice", AdviceResult, query, body, headers=headers_of(headers, request_id)
            )
        )

    async def sif_curve(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        horizon_h: float | UnsetType | None = UNSET,
        points: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> CurveResult:
        """Trace PFD(t) of a function and its groups, with its peak and time in each SIL band.

        Units: times are in hours, and PFD(t) is a probability. Source: silcalc's time-dependent
        model, whichever method the function names. Range: from new to the horizon.

        Args:
            sif: The function. The curve is always time-dependent, whatever its `method`.
            horizon_h: The time shown. Default: the longest mission time, or else until the
                tests repeat. Unit: hours.
            points: Evenly spaced times; more are added at and after each test. Default 200.
                Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, horizon_h=horizon_h, points=points)
        return await self._send(
            Call("/v1/sif/curve", CurveResult, query, body, headers=headers_of(headers, request_id))
        )

    async def sif_proof_test_interval(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        groups: list[str] | UnsetType | None = UNSET,
        scale_offsets: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> IntervalResult:
        """Find the longest common proof-test interval that still meets the target.

        Units: the interval is in hours. Source and range: as for /v1/sif. The function needs a
        target.

        Args:
            sif: The function; it needs a target.
            groups: Names of the groups that get the common interval, at any depth. An inner
                group with the same interval as the group around it changes with that group.
                Default: all the outermost.
            scale_offsets: Whether staggered channels' `test_offset_h` scale with the
                interval. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, groups=groups, scale_offsets=scale_offsets)
        return await self._send(
            Call(
                "/v1/sif/proof-test-interval",
                IntervalResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_deferral(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        group: str,
        deferred_by_h: float,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DeferralResult:
        """Assess a late proof test, and find the longest deferral that meets the target.

        The result is for the longer cycle alone. It is not averaged with cycles that were on
        time. Units: the deferral is in hours. Source and range: as for /v1/sif. The longer cycle
        must lie within the group's mission time.

        Args:
            sif: The function, as planned.
            group: Name of the group whose test is deferred, at any depth. Whatever in it
                has the same interval is deferred with it.
            deferred_by_h: How much longer its test cycle lasts. Unit: hours.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif, group=group, deferred_by_h=deferred_by_h)
        return await self._send(
            Call(
                "/v1/sif/deferral",
                DeferralResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_margins(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MarginsResult:
        """Find how far each λDU, β, interval and test coverage can change within the target.

        Each input is varied alone. For a function that misses its target, the limit is the value
        that would meet it. Units: each limit has the unit of its field. Source and range: as for
        /v1/sif. The function needs a target.

        Args:
            sif: The function; it needs a target.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(sif=sif)
        return await self._send(
            Call(
                "/v1/sif/margins",
                MarginsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_uncertainty(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        uncertain: Sequence[Uncertain | Mapping[str, Any]] | UnsetType | None = UNSET,
        error_factor: float | UnsetType | None = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        quantiles: list[float] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> UncertaintyResult:
        """Find the uncertainty of a function's PFDavg or PFH, by seeded Monte Carlo.

        The architectural and systematic limits are held at those of the stated values. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/sif. It takes 100 to 1,000,000 samples.

        Args:
            sif: The function, at its stated values.
            uncertain: The uncertain parameters.
            error_factor: Makes every `lambda_du` that `uncertain` leaves out lognormal
                about its stated median, all rising and falling together. Default: 3 where
                `uncertain` is not given, else none. Unit: dimensionless.
            samples: How many draws to make. Default 10,000. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            quantiles: The quantiles wanted. Default 0.05, 0.5, 0.7, 0.9 and 0.95. Unit:
                fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            sif=sif,
            uncertain=uncertain,
            error_factor=error_factor,
            samples=samples,
            seed=seed,
            quantiles=quantiles,
        )
        return await self._send(
            Call(
                "/v1/sif/uncertainty",
                UncertaintyResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def markov(
        self,
        *,
        states: Sequence[State | Mapping[str, Any]],
        transitions: Sequence[Transition | Mapping[str, Any]],
        horizon_h: float,
        tests: Sequence[PeriodicTest | Mapping[str, Any]] | UnsetType | None = UNSET,
        points: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MarkovResult:
        """Solve your own Markov model with periodic tests, by matrix exponential.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source: a
        multi-phase Markov model, p(t) = p·exp(Qt) between tests. Range: constant rates, tests
        that take no time, and up to 256 states.

        Args:
            states: The states; up to 256.
            transitions: The rates between them.
            horizon_h: The time to average over, from the start. Unit: hours.
            tests: The tests. Those due at the same time act in this order.
            points: Evenly spaced times of the curve; each test adds two. Default 200. Unit:
                count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            states=states, transitions=transitions, horizon_h=horizon_h, tests=tests, points=points
        )
        return await self._send(
            Call("/v1/markov", MarkovResult, query, body, headers=headers_of(headers, request_id))
        )

    async def fault_tree(
        self,
        *,
        top: str,
        gates: Sequence[Gate | Mapping[str, Any]],
        events: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a fault tree exactly, with its minimal cut sets and importance measures.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source:
        binary decision diagrams for the probability, and zero-suppressed diagrams for the cut
        sets. Range: events are independent outside common-cause groups. Only a coherent tree has
        cut sets. The diagram must stay within the limit on nodes.

        Args:
            top: The gate whose probability is wanted.
            gates: The gates, in any order.
            events: The basic events and house events.
            common_cause_groups: Common-cause groups of the events.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where an event has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            gates=gates,
            events=events,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        return await self._send(
            Call("/v1/fault-tree", TreeResult, query, body, headers=headers_of(headers, request_id))
        )

    async def fault_tree_html(
        self,
        *,
        top: str,
        gates: Sequence[Gate | Mapping[str, Any]],
        events: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a fault tree exactly, with its minimal cut sets and importance measures.

        Units: rates are per hour, times are in hours, and fractions run from 0 to 1. Source:
        binary decision diagrams for the probability, and zero-suppressed diagrams for the cut
        sets. Range: events are independent outside common-cause groups. Only a coherent tree has
        cut sets. The diagram must stay within the limit on nodes.

        Args:
            top: The gate whose probability is wanted.
            gates: The gates, in any order.
            events: The basic events and house events.
            common_cause_groups: Common-cause groups of the events.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where an event has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            gates=gates,
            events=events,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/fault-tree",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def fault_tree_open_psa(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a fault tree in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            top: The gate whose probability is wanted. Default: the only one that no other
                uses.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            samples: How many times to draw the model's distributions, for `uncertainty`.
                Default: none. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
            "top": top,
            "mission_time_h": mission_time_h,
            "samples": samples,
            "seed": seed,
            "include_average": include_average,
            "include_cut_sets": include_cut_sets,
            "include_importance": include_importance,
            "max_cut_sets": max_cut_sets,
            "allow_bounds": allow_bounds,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/fault-tree/open-psa",
                TreeResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    async def fault_tree_open_psa_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        samples: int | UnsetType = UNSET,
        seed: int | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a fault tree in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            top: The gate whose probability is wanted. Default: the only one that no other
                uses.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            samples: How many times to draw the model's distributions, for `uncertainty`.
                Default: none. Unit: count.
            seed: Seed of the draws. Default 0. Unit: none.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
            "top": top,
            "mission_time_h": mission_time_h,
            "samples": samples,
            "seed": seed,
            "include_average": include_average,
            "include_cut_sets": include_cut_sets,
            "include_importance": include_importance,
            "max_cut_sets": max_cut_sets,
            "allow_bounds": allow_bounds,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/fault-tree/open-psa",
                str,
                query,
                body,
                content_type="text/plain",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def block_diagram(
        self,
        *,
        top: str,
        blocks: Sequence[Block | Mapping[str, Any]],
        components: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> TreeResult:
        """Solve a reliability block diagram exactly.

        The result is a fault tree's: `probability` is that of the system being failed. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/fault-tree.

        Args:
            top: The block that is the whole system.
            blocks: The blocks, in any order.
            components: The components, each given by how it fails.
            common_cause_groups: Common-cause groups of the components.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where a component has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            blocks=blocks,
            components=components,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        return await self._send(
            Call(
                "/v1/block-diagram",
                TreeResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def block_diagram_html(
        self,
        *,
        top: str,
        blocks: Sequence[Block | Mapping[str, Any]],
        components: Sequence[BasicEvent | Mapping[str, Any]],
        common_cause_groups: Sequence[CommonCauseGroup | Mapping[str, Any]]
        | UnsetType
        | None = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_average: bool | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        include_importance: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        allow_bounds: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        depth: int | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve a reliability block diagram exactly.

        The result is a fault tree's: `probability` is that of the system being failed. Units:
        rates are per hour, times are in hours, and fractions run from 0 to 1. Source and range:
        as for /v1/fault-tree.

        Args:
            top: The block that is the whole system.
            blocks: The blocks, in any order.
            components: The components, each given by how it fails.
            common_cause_groups: Common-cause groups of the components.
            mission_time_h: The period to calculate, starting from new equipment. Required
                where a component has a failure rate. Unit: hours.
            include_average: Whether to average the probability over the mission. Default
                true.
            include_cut_sets: Whether to count and rank the minimal cut sets. Default true.
            include_importance: Whether to give each event's importance. Default true.
            max_cut_sets: How many of the most likely cut sets to list; all are counted.
                Default 100. Unit: count.
            allow_bounds: Whether a tree that is too large to solve quickly gets
                `probability_bounds`, in place of a refusal. It may then take most of the
                deadline. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            depth: How many levels of gates the page draws. Those below are folded. Default
                3. Unit: count.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "depth": depth,
        }
        body = encode(
            top=top,
            blocks=blocks,
            components=components,
            common_cause_groups=common_cause_groups,
            mission_time_h=mission_time_h,
            include_average=include_average,
            include_cut_sets=include_cut_sets,
            include_importance=include_importance,
            max_cut_sets=max_cut_sets,
            allow_bounds=allow_bounds,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/block-diagram",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def event_tree(
        self,
        *,
        initiating_events: Sequence[EventTree | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> EventTreeResult:
        """Find the frequency of each sequence of an event tree.

        A sequence's probability is exact where functions share equipment: it is that of all its
        failures and successes together, not the product of its branches. Units: frequencies are
        per year, and failure rates are per hour. Source and range: as for /v1/fault-tree.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the functions name.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            include_cut_sets=include_cut_sets,
            max_cut_sets=max_cut_sets,
        )
        return await self._send(
            Call(
                "/v1/event-tree",
                EventTreeResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def event_tree_html(
        self,
        *,
        initiating_events: Sequence[EventTree | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Find the frequency of each sequence of an event tree.

        A sequence's probability is exact where functions share equipment: it is that of all its
        failures and successes together, not the product of its branches. Units: frequencies are
        per year, and failure rates are per hour. Source and range: as for /v1/fault-tree.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the functions name.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            include_cut_sets=include_cut_sets,
            max_cut_sets=max_cut_sets,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/event-tree",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def event_tree_open_psa(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> EventTreeResult:
        """Solve the event trees of a model in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false, unless a delete term makes the result inexact.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "mission_time_h": mission_time_h,
            "include_cut_sets": include_cut_sets,
            "max_cut_sets": max_cut_sets,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/event-tree/open-psa",
                EventTreeResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    async def event_tree_open_psa_html(
        self,
        file: File,
        /,
        *,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        mission_time_h: float | UnsetType = UNSET,
        include_cut_sets: bool | UnsetType = UNSET,
        max_cut_sets: int | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Solve the event trees of a model in the Open-PSA Model Exchange Format.

        Whatever could change the answer and is not supported is refused by name, never skipped.

        Args:
            file: The file's bytes, its path, or the open file.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            mission_time_h: The model's `system-mission-time`. Default 8760, with a warning.
                Unit: hours.
            include_cut_sets: Whether to give each sequence's cut sets, and each end state's
                importance. Default false, unless a delete term makes the result inexact.
            max_cut_sets: How many of each sequence's most likely cut sets to list; all are
                counted. Default 10. Unit: count.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "mission_time_h": mission_time_h,
            "include_cut_sets": include_cut_sets,
            "max_cut_sets": max_cut_sets,
        }
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/event-tree/open-psa",
                str,
                query,
                body,
                content_type="text/plain",
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def defence_in_depth_report(
        self,
        *,
        initiating_events: Sequence[InitiatingEvent | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        human_error_events: list[str] | UnsetType | None = UNSET,
        floor: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write the assessment of defence in depth as one printable HTML page.

        It charts toughness against coverage number for all initiating events, and toughness by
        level for each.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the levels name.
            human_error_events: The tree's events that are human errors, for the programme
                independence.
            floor: The least probability credited to any level or layer, for the results
                `with_floor`. Unit: fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
        }
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            human_error_events=human_error_events,
            floor=floor,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/defence-in-depth/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def defence_in_depth(
        self,
        *,
        initiating_events: Sequence[InitiatingEvent | Mapping[str, Any]],
        tree: SharedTree | Mapping[str, Any] | UnsetType | None = UNSET,
        human_error_events: list[str] | UnsetType | None = UNSET,
        floor: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DefenceResult:
        """Quantify the five levels of defence in depth against each initiating event.

        Units: p(Df) is per year, and toughness is log10(1/p). Source: a conference talk on the
        levels of IAEA INSAG-10 (second-hand). It is not a standard. Range: levels 4 and 5 are
        taken as independent.

        Args:
            initiating_events: The initiating events.
            tree: The tree whose gates the levels name.
            human_error_events: The tree's events that are human errors, for the programme
                independence.
            floor: The least probability credited to any level or layer, for the results
                `with_floor`. Unit: fraction from 0 to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            initiating_events=initiating_events,
            tree=tree,
            human_error_events=human_error_events,
            floor=floor,
        )
        return await self._send(
            Call(
                "/v1/defence-in-depth",
                DefenceResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def defence_in_depth_initiator(
        self,
        request: InitiatorRequest | Mapping[str, Any] | None = None,
        /,
        *,
        events: Sequence[InitiatorEvent | Mapping[str, Any]] | UnsetType = UNSET,
        cut_sets: list[list[str]] | UnsetType = UNSET,
        tree: SharedTree | Mapping[str, Any] | UnsetType = UNSET,
        top: str | UnsetType = UNSET,
        initiators: list[str] | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> InitiatorResult:
        """Split an initiating event into levels 1 and 2 of defence in depth.

        Units: an initiator's probability is that of occurring in one year. Source: as for
        /v1/defence-in-depth. Range: each minimal cut set must hold exactly one initiator.

        Args:
            request: The whole request. Keywords replace its fields.
            events: The events of the cut sets.
            cut_sets: Each holds one initiator, and any failures to recover from it.
            tree: The initiating event's fault tree. Each of its minimal cut sets must hold
                one initiator.
            top: The gate of `tree` that is the initiating event.
            initiators: The events of `tree` that are upsets of normal operation. A common
                cause that fails one of them is an initiator too.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request, events=events, cut_sets=cut_sets, tree=tree, top=top, initiators=initiators
        )
        return await self._send(
            Call(
                "/v1/defence-in-depth/initiator",
                InitiatorResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def failure_rates(
        self,
        request: FailureRatesRequest | Mapping[str, Any] | None = None,
        /,
        *,
        unit: Literal["fit", "per_hour", "per_year"] | UnsetType = UNSET,
        lambda_du: float | UnsetType | None = UNSET,
        lambda_dd: float | UnsetType = UNSET,
        lambda_sd: float | UnsetType = UNSET,
        lambda_su: float | UnsetType = UNSET,
        lambda_d: float | UnsetType | None = UNSET,
        mttfd_years: float | UnsetType | None = UNSET,
        lambda_s: float | UnsetType = UNSET,
        lambda_total: float | UnsetType | None = UNSET,
        mttf_years: float | UnsetType | None = UNSET,
        mttf_h: float | UnsetType | None = UNSET,
        sff: float | UnsetType = UNSET,
        dangerous_fraction: float | UnsetType = UNSET,
        dc: float | UnsetType = UNSET,
        dc_safe: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> FailureRatesResult:
        """Turn a datasheet's values into an element's four rates per hour.

        What the datasheet leaves open counts as dangerous and undetected. Units: the input may be
        in FIT, per hour or per year. The result is per hour. Source: the definitions DC = λDD/λD
        and SFF = 1 − λDU/λ. Range: constant failure rates.

        Args:
            request: The whole request. Keywords replace its fields.
            unit: Unit of every `lambda_` value given. A FIT is 1e-9 per hour. Default
                `per_hour`.
            lambda_du: Dangerous undetected rate, where the datasheet gives the four rates.
                Unit: as `unit` says.
            lambda_dd: Dangerous detected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_sd: Safe detected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_su: Safe undetected rate, with `lambda_du`. Default 0. Unit: as `unit`
                says.
            lambda_d: Dangerous rate, λD. Unit: as `unit` says.
            mttfd_years: Mean time to dangerous failure, 1/λD. Unit: years.
            lambda_s: Safe rate, with `lambda_d` or `mttfd_years`. Default 0. Unit: as
                `unit` says.
            lambda_total: Rate of all failures, λ. Unit: as `unit` says.
            mttf_years: Mean time to any failure, 1/λ. Unit: years.
            mttf_h: Mean time to any failure, 1/λ. Unit: hours.
            sff: Safe failure fraction, with a total rate or an MTTF. Unit: fraction from 0
                to 1.
            dangerous_fraction: Share of all failures that are dangerous, instead of `sff`.
                Default 1. Unit: fraction from 0 to 1.
            dc: Diagnostic coverage of dangerous failures. Default 0. Unit: fraction from 0
                to 1.
            dc_safe: Diagnostic coverage of safe failures. Default 0. Unit: fraction from 0
                to 1.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            request,
            unit=unit,
            lambda_du=lambda_du,
            lambda_dd=lambda_dd,
            lambda_sd=lambda_sd,
            lambda_su=lambda_su,
            lambda_d=lambda_d,
            mttfd_years=mttfd_years,
            lambda_s=lambda_s,
            lambda_total=lambda_total,
            mttf_years=mttf_years,
            mttf_h=mttf_h,
            sff=sff,
            dangerous_fraction=dangerous_fraction,
            dc=dc,
            dc_safe=dc_safe,
        )
        return await self._send(
            Call(
                "/v1/failure-rates",
                FailureRatesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def failure_rates_from_field(
        self,
        *,
        failures: int,
        operating_h: float,
        confidence: float | UnsetType = UNSET,
        prior: Prior | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> FieldRatesResult:
        """Estimate a failure rate and its upper bound from counted failures, even from none.

        Units: the operating time is in hours, and rates are per hour. Source: the chi-squared
        bound for a Poisson count; with a prior, its gamma posterior. Range: a constant rate, over
        devices of one kind in one service.

        Args:
            failures: How many were recorded; 0 is allowed. Unit: count.
            operating_h: Time in service, summed over the devices. For undetected failures,
                count only up to each device's last test. Unit: hours.
            confidence: One-sided confidence of `upper_bound`. Default 0.9. Unit: fraction
                from 0 to 1.
            prior: An earlier estimate of the rate, to update.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            failures=failures, operating_h=operating_h, confidence=confidence, prior=prior
        )
        return await self._send(
            Call(
                "/v1/failure-rates/from-field",
                FieldRatesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def failure_rates_generic(
        self,
        *,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> GenericRates:
        """List generic values of λDU, with their sources.

        They give a first design a value to start from. All are second-hand, and none is a
        substitute for a maker's or a plant's data.

        Args:
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        return await self._send(
            Call(
                "/v1/failure-rates/generic",
                GenericRates,
                query,
                headers=headers_of(headers, request_id),
            )
        )

    async def beta(
        self,
        *,
        subsystem: Literal["field", "logic"],
        answers: dict[str, float] | UnsetType | None = UNSET,
        scores: Scores | Mapping[str, Any] | UnsetType | None = UNSET,
        dc: float | UnsetType | None = UNSET,
        diagnostic_test_interval_s: float | UnsetType | None = UNSET,
        safe_state_on_detection: bool | UnsetType = UNSET,
        architecture: str | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> BetaResult:
        """Score the common-cause factors β and βD.

        Units: β and βD are fractions from 0 to 1. The diagnostic test interval is in seconds.
        Source: KOSHA GUIDE X-76-2018, after IEC 61508-6 Annex D. Range: the scores give β for a
        1oo2 group. Other votings need a voting factor.

        Args:
            subsystem: `logic` for a logic solver, `field` for sensors and final elements.
            answers: Credit for each item of /v1/beta/checklist, by id. An item left out
                gets none. Unit: fraction from 0 to 1.
            scores: The totals, instead of `answers`.
            dc: Diagnostic coverage. Unit: fraction from 0 to 1.
            diagnostic_test_interval_s: Time between diagnostic tests. Unit: seconds.
            safe_state_on_detection: Whether a detected failure brings the process to a safe
                state before a common cause can reach every channel. Diagnostics earn credit
                only then. Default false.
            architecture: The voting to scale β for. The scores themselves are for 1oo2.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystem=subsystem,
            answers=answers,
            scores=scores,
            dc=dc,
            diagnostic_test_interval_s=diagnostic_test_interval_s,
            safe_state_on_detection=safe_state_on_detection,
            architecture=architecture,
        )
        return await self._send(
            Call("/v1/beta", BetaResult, query, body, headers=headers_of(headers, request_id))
        )

    async def beta_checklist(
        self,
        *,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> Checklist:
        """List the common-cause checklist, with each item's scores.

        The scores are those of KOSHA GUIDE X-76. The questions are in our own words.

        Args:
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        return await self._send(
            Call("/v1/beta/checklist", Checklist, query, headers=headers_of(headers, request_id))
        )

    async def lopa(
        self,
        *,
        tolerable_per_year: float,
        scenarios: Sequence[Scenario | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> LopaResult:
        """Find a function's target from a layer of protection analysis.

        Units: frequencies are per year. A layer's PFD and a modifier are probabilities. Source:
        the LOPA of IEC 61511-3, after Baghaei's Safety Integrity Levels (second-hand). Range: low
        demand, and layers that are independent.

        Args:
            tolerable_per_year: The tolerable frequency of the harm, for all these scenarios
                together. Unit: per year.
            scenarios: The scenarios; their frequencies add up.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(tolerable_per_year=tolerable_per_year, scenarios=scenarios)
        return await self._send(
            Call("/v1/lopa", LopaResult, query, body, headers=headers_of(headers, request_id))
        )

    async def risk_matrix(
        self,
        *,
        matrix: Matrix | Mapping[str, Any],
        hazards: Sequence[Hazard | Mapping[str, Any]],
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RiskMatrixResult:
        """Check a company's risk matrix, and look hazards up in it.

        Units: the classes are your own. Source: your matrix alone.

        Args:
            matrix: The company's matrix.
            hazards: The hazards; none, to check the matrix alone.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(matrix=matrix, hazards=hazards)
        return await self._send(
            Call(
                "/v1/risk-matrix",
                RiskMatrixResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def risk_graph(
        self,
        *,
        assessments: Sequence[Assessment | Mapping[str, Any]],
        demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET,
        demands_per_year: float | UnsetType | None = UNSET,
        calibration: Calibration | Mapping[str, Any] | UnsetType | None = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> RiskGraphResult:
        """Find a hazard's target SIL on the risk graph.

        The default graph's layout is unconfirmed, as its figure was not legible in our source.
        Check it against IEC 61511-3, or send your company's own calibration. Units: the demand
        rate is per year, and a safety consequence is in probable deaths per event. Source: IEC
        61511-3, after Baghaei's Safety Integrity Levels (second-hand). Range: from no requirement
        to beyond SIL 4.

        Args:
            assessments: The kinds of harm; the strictest governs.
            demand_rate: How often the hazard would occur without the function. By default
                `W1` is rarer than once in 30 years, `W2` once in over 3 to 30, and `W3` once in
                over 0.3 to 3.
            demands_per_year: The demand rate as a number. Unit: per year.
            calibration: The company's own thresholds and table.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            assessments=assessments,
            demand_rate=demand_rate,
            demands_per_year=demands_per_year,
            calibration=calibration,
        )
        return await self._send(
            Call(
                "/v1/risk-graph",
                RiskGraphResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def performance_level(
        self,
        *,
        subsystems: Sequence[MachineSubsystem | Mapping[str, Any]],
        required_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET,
        risk: MachineRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        procedure: Literal["annex_k", "simplified"] | UnsetType = UNSET,
        name: str | UnsetType | None = UNSET,
        interpolate: bool | UnsetType = UNSET,
        dc_tolerance: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> PerformanceLevelResult:
        """Find a machine function's performance level and PFHd, by ISO 13849-1.

        The tables are second-hand, not from the standard's own text. The result's `conditions`
        lists the design rules of each category that a person must check. Units: MTTFd and mission
        times are in years, PFHd is per hour, and DC runs from 0 to 1. Source: the simplified
        procedure and Annex K of ISO 13849-1, and IFA Report 2/2017. Range: categories B to 4, an
        MTTFd of 3 years or more, and a mission of 20 years.

        Args:
            subsystems: The subsystems, in series.
            required_pl: The PL that the function must reach.
            risk: S, F and P, from which the required PL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            procedure: `simplified` reads PLs from tables; with `annex_k` they follow from
                the PFHd. Default: `annex_k` if any PFHd is stated, else `simplified`. With none
                named, the PL is also no higher than the known PFHds allow.
            name: Tag or description.
            interpolate: Whether Annex K is read between its rows and columns. Default
                false.
            dc_tolerance: Whether a DCavg may be below a limit by up to 5 % of that limit,
                with a warning. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystems=subsystems,
            required_pl=required_pl,
            risk=risk,
            mission_time_years=mission_time_years,
            procedure=procedure,
            name=name,
            interpolate=interpolate,
            dc_tolerance=dc_tolerance,
        )
        return await self._send(
            Call(
                "/v1/performance-level",
                PerformanceLevelResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def performance_level_report(
        self,
        *,
        subsystems: Sequence[MachineSubsystem | Mapping[str, Any]],
        required_pl: Literal["a", "b", "c", "d", "e"] | UnsetType | None = UNSET,
        risk: MachineRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        procedure: Literal["annex_k", "simplified"] | UnsetType = UNSET,
        name: str | UnsetType | None = UNSET,
        interpolate: bool | UnsetType = UNSET,
        dc_tolerance: bool | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        in_service: str | datetime.date | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a machine function's rating as one printable HTML page.

        Under a title block it holds the verdict, a block diagram, each subsystem's values, the
        parts to replace with their dates, the conditions to check, and the inputs. `explain` adds
        the working as an appendix.

        Args:
            subsystems: The subsystems, in series.
            required_pl: The PL that the function must reach.
            risk: S, F and P, from which the required PL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            procedure: `simplified` reads PLs from tables; with `annex_k` they follow from
                the PFHd. Default: `annex_k` if any PFHd is stated, else `simplified`. With none
                named, the PL is also no higher than the known PFHds allow.
            name: Tag or description.
            interpolate: Whether Annex K is read between its rows and columns. Default
                false.
            dc_tolerance: Whether a DCavg may be below a limit by up to 5 % of that limit,
                with a warning. Default false.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            in_service: The date on which the parts entered service, such as 2026-03-04, for
                the dates to replace them.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "in_service": in_service,
        }
        body = encode(
            subsystems=subsystems,
            required_pl=required_pl,
            risk=risk,
            mission_time_years=mission_time_years,
            procedure=procedure,
            name=name,
            interpolate=interpolate,
            dc_tolerance=dc_tolerance,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/performance-level/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def machinery_sil(
        self,
        *,
        subsystems: Sequence[SilSubsystem | Mapping[str, Any]],
        name: str | UnsetType | None = UNSET,
        required_sil: int | UnsetType | None = UNSET,
        risk: SilRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MachinerySilResult:
        """Find a machine function's SIL, by the four architectures of IEC 62061:2005.

        The formulas and the assignment are taken from summaries, and the architectural limit is
        from recall. The standard's own text was not available. Units: PFHd is per hour, MTTFd is
        in years, and test intervals are in hours. Range: architectures A to D, up to SIL 3.

        Args:
            subsystems: The subsystems, in series.
            name: Tag or description.
            required_sil: The SIL that the function must reach. Unit: SIL.
            risk: The scores from which the required SIL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(
            subsystems=subsystems,
            name=name,
            required_sil=required_sil,
            risk=risk,
            mission_time_years=mission_time_years,
        )
        return await self._send(
            Call(
                "/v1/machinery-sil",
                MachinerySilResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def machinery_sil_report(
        self,
        *,
        subsystems: Sequence[SilSubsystem | Mapping[str, Any]],
        name: str | UnsetType | None = UNSET,
        required_sil: int | UnsetType | None = UNSET,
        risk: SilRisk | Mapping[str, Any] | UnsetType | None = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        title: str | UnsetType = UNSET,
        document: str | UnsetType = UNSET,
        revision: str | UnsetType = UNSET,
        prepared_by: str | UnsetType = UNSET,
        date: str | datetime.date | UnsetType = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        scope: str | UnsetType = UNSET,
        revisions: str | UnsetType = UNSET,
        file_name: str | UnsetType = UNSET,
        in_service: str | datetime.date | UnsetType = UNSET,
        save_input: SavedTo | None = None,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> str:
        """Write a machine function's rating as one printable HTML page.

        Under a title block it holds the verdict, a block diagram, each subsystem's values, the
        parts to replace with their dates, the conditions to check, and the inputs. `explain` adds
        the working as an appendix.

        Args:
            subsystems: The subsystems, in series.
            name: Tag or description.
            required_sil: The SIL that the function must reach. Unit: SIL.
            risk: The scores from which the required SIL is read.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            title: The report's title.
            document: The report's document number.
            revision: The report's revision.
            prepared_by: Who prepared the report.
            date: The report's date, printed as it is given. Default: none.
            lang: The language of the report. Default `en`.
            scope: What the report covers, and what it does not.
            revisions: The report's history, one revision to a line, as in `A, 2026-03-01,
                First issue`.
            file_name: The name of the file that is sent as the body. The report prints it
                beside the SHA-256 of the body.
            in_service: The date on which the parts entered service, such as 2026-03-04, for
                the dates to replace them.
            save_input: A file to write the request to, just as it is sent. The report then
                names that file, and has its SHA-256.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Returns:
            The result as HTML.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {
            "explain": explain,
            "title": title,
            "document": document,
            "revision": revision,
            "prepared_by": prepared_by,
            "date": date,
            "lang": lang,
            "scope": scope,
            "revisions": revisions,
            "file_name": file_name,
            "in_service": in_service,
        }
        body = encode(
            subsystems=subsystems,
            name=name,
            required_sil=required_sil,
            risk=risk,
            mission_time_years=mission_time_years,
        )
        save_body(body, save_input, query)
        return await self._send(
            Call(
                "/v1/machinery-sil/report",
                str,
                query,
                body,
                accept="text/html",
                headers=headers_of(headers, request_id),
            )
        )

    async def machinery_library(
        self,
        file: File,
        /,
        *,
        search: str | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> LibraryResult:
        """List the devices of a maker's library in the form of VDMA 66413.

        The body is the XML file. Each entry is one use case of a device, with its values as the
        machinery routes take them. The file's checksum is not checked.

        Args:
            file: The file's bytes, its path, or the open file.
            search: Words that an entry must all have, in its maker, part number, name, use
                or description. Case does not count. Default: every entry.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"search": search}
        body = read_file(file, query)
        return await self._send(
            Call(
                "/v1/machinery/library",
                LibraryResult,
                query,
                body,
                content_type="text/plain",
                headers=headers_of(headers, request_id),
            )
        )

    async def mttfd(
        self,
        *,
        channels: Sequence[MttfdChannel | Mapping[str, Any]],
        combine: Literal["lower", "symmetrised"] | UnsetType = UNSET,
        mission_time_years: float | UnsetType = UNSET,
        explain: bool | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> MttfdResult:
        """Calculate the mean time to dangerous failure of a machine's safety channels.

        Units: MTTFd and T10d are in years, and B10d is in operations. Source: the parts-count
        method of KOSHA GUIDE M-191-2017, after ISO 13849-1. Range: one or two channels. Each
        channel counts as at most 100 years.

        Args:
            channels: The channels.
            combine: How two channels give one value. Default `symmetrised`.
            mission_time_years: The time of use, against which each T10d is checked. Default
                20. Unit: years.
            explain: Add `steps`: each default taken, and each formula with its clause,
                inputs and value. Default false.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"explain": explain}
        body = encode(channels=channels, combine=combine, mission_time_years=mission_time_years)
        return await self._send(
            Call("/v1/mttfd", MttfdResult, query, body, headers=headers_of(headers, request_id))
        )

    async def mttfd_catalogue(
        self,
        *,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> Catalogue:
        """List the parts with typical MTTFd or B10d values.

        Args:
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {}
        return await self._send(
            Call("/v1/mttfd/catalogue", Catalogue, query, headers=headers_of(headers, request_id))
        )

    async def values_read(
        self,
        *,
        values: Sequence[TypedValue | Mapping[str, Any]],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ValuesResult:
        """Read numbers with their units as people type them, by the rules of a register's cells.

        A text that could mean two things, or that is out of its field's range, gets a `problem`.

        Args:
            values: The texts, each with its field.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(values=values)
        return await self._send(
            Call(
                "/v1/values/read",
                ValuesResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_diagram(
        self,
        *,
        sif: dict[str, Any],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DiagramResult:
        """Draw a function's block diagram, as its report has it.

        Each group and device has its JSON pointer in the attribute `data-at`.

        Args:
            sif: The function. It is not checked, and may be incomplete.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(sif=sif)
        return await self._send(
            Call(
                "/v1/sif/diagram",
                DiagramResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def risk_graph_diagram(
        self,
        request: RiskGraphPath | Mapping[str, Any] | None = None,
        /,
        *,
        consequence: Literal["CA", "CB", "CC", "CD"] | UnsetType | None = UNSET,
        occupancy: Literal["FA", "FB"] | UnsetType | None = UNSET,
        avoidance: Literal["PA", "PB"] | UnsetType | None = UNSET,
        demand_rate: Literal["W1", "W2", "W3"] | UnsetType | None = UNSET,
        table: GraphTable | Mapping[str, Any] | UnsetType | None = UNSET,
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> DiagramResult:
        """Draw the risk graph with one path marked.

        The default graph's layout is unconfirmed, as for /v1/risk-graph.

        Args:
            request: The whole request. Keywords replace its fields.
            consequence: The consequence class.
            occupancy: The occupancy class.
            avoidance: The avoidance class.
            demand_rate: The demand class.
            table: The company's own outcomes, as in a calibration.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(
            request,
            consequence=consequence,
            occupancy=occupancy,
            avoidance=avoidance,
            demand_rate=demand_rate,
            table=table,
        )
        return await self._send(
            Call(
                "/v1/risk-graph/diagram",
                DiagramResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def sif_report_parts(
        self,
        *,
        sif: Sif | Mapping[str, Any],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> ReportPartsResult:
        """Give the chart and the tables of a function's report, for a page of your own.

        Args:
            sif: The function.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(sif=sif)
        return await self._send(
            Call(
                "/v1/sif/report/parts",
                ReportPartsResult,
                query,
                body,
                headers=headers_of(headers, request_id),
            )
        )

    async def wording(
        self,
        *,
        messages: list[str],
        lang: Literal["en", "ko"] | UnsetType = UNSET,
        headers: Mapping[str, str] | None = None,
        request_id: str | None = None,
    ) -> WordingResult:
        """Word messages as a report does: with no field names, and in English or Korean.

        A message that has no translation stays English.

        Args:
            messages: Shortfalls, warnings, assumptions, findings, doubts or faults, as a
                result gives them.
            lang: The language. Default `en`.
            headers: Further HTTP headers for this call.
            request_id: The id under which the service logs this call.

        Raises:
            ProblemError: The service refused; `problem.errors` says why.
            TransportError: The service could not be reached.
        """
        query: dict[str, object] = {"lang": lang}
        body = encode(messages=messages)
        return await self._send(
            Call("/v1/wording", WordingResult, query, body, headers=headers_of(headers, request_id))
        )
