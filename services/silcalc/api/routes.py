"""The route table. A new calculation is one module and one row."""

from collections.abc import Callable
from functools import partial

from silcalc.api import examples
from silcalc.api.route import (
    CSV,
    HTML,
    WORKBOOKS,
    XLSX,
    XML,
    EventPsaQuery,
    LanguageQuery,
    LibraryQuery,
    MachineQuery,
    OpenPsaQuery,
    ProjectQuery,
    ReadQuery,
    RecordsQuery,
    RegisterQuery,
    ReportQuery,
    Route,
    TreeQuery,
)
from silcalc.calc.common_cause.beta import BetaRequest, BetaResult, score_beta
from silcalc.calc.common_cause.checklist import Checklist
from silcalc.calc.defence.chain import DefenceRequest, DefenceResult, assess_defence
from silcalc.calc.defence.initiator import InitiatorRequest, InitiatorResult, split_initiator
from silcalc.calc.event_trees.event_tree import EventTreeRequest, solve_event_trees
from silcalc.calc.event_trees.paths import EventTreeResult
from silcalc.calc.machinery.catalogue import Catalogue, list_catalogue
from silcalc.calc.machinery.mttfd import MttfdRequest, MttfdResult, calculate_mttfd
from silcalc.calc.machinery.performance_level import (
    PerformanceLevelRequest,
    PerformanceLevelResult,
    rate_performance,
)
from silcalc.calc.machinery.sil import MachinerySilRequest, MachinerySilResult, rate_machinery_sil
from silcalc.calc.plant.advice import AdviceRequest, AdviceResult, advise
from silcalc.calc.plant.plan import PlanRequest, PlanResult, plan_tests
from silcalc.calc.plant.review import ReviewRequest, ReviewResult, review_plant
from silcalc.calc.project.model import Project
from silcalc.calc.sif.constraints import ConstraintsRequest, ConstraintsResult, check_constraints
from silcalc.calc.sif.curve import CurveRequest, CurveResult, trace_curve
from silcalc.calc.sif.failure_rates import FailureRatesRequest, FailureRatesResult, convert_rates
from silcalc.calc.sif.field_rates import FieldRatesRequest, FieldRatesResult, rate_from_field
from silcalc.calc.sif.generic_rates import GenericRates, list_generic_rates
from silcalc.calc.sif.interval import (
    DeferralRequest,
    DeferralResult,
    IntervalRequest,
    IntervalResult,
    assess_deferral,
    longest_interval,
)
from silcalc.calc.sif.margins import MarginsRequest, MarginsResult, find_margins
from silcalc.calc.sif.markov import MarkovRequest, MarkovResult, solve_markov
from silcalc.calc.sif.model import Sif
from silcalc.calc.sif.pfd import GroupRequest, PfdResult, calculate_pfd
from silcalc.calc.sif.pfh import PfhResult, calculate_pfh
from silcalc.calc.sif.uncertainty import UncertaintyRequest, UncertaintyResult, sample_uncertainty
from silcalc.calc.sif.verify import SifResult, verify_sif
from silcalc.calc.targets.lopa import LopaRequest, LopaResult, analyse_layers
from silcalc.calc.targets.risk_graph import RiskGraphRequest, RiskGraphResult, read_risk_graph
from silcalc.calc.targets.risk_matrix import RiskMatrixRequest, RiskMatrixResult, read_risk_matrix
from silcalc.calc.trees.analysis import TreeResult
from silcalc.calc.trees.block_diagram import BlockDiagramRequest, solve_block_diagram
from silcalc.calc.trees.fault_tree import FaultTreeRequest, solve_fault_tree
from silcalc.calc.working import Input
from silcalc.formats.batch import (
    BatchRequest,
    BatchResult,
    read_batch,
    read_functions,
    verify_batch,
)
from silcalc.formats.machine import machine_report
from silcalc.formats.open_psa.event_trees import solve_event_psa
from silcalc.formats.open_psa.solve import solve_open_psa
from silcalc.formats.plant import forms as plant
from silcalc.formats.project import forms as project
from silcalc.formats.project.compare import (
    CompareRequest,
    CompareResult,
    compare_projects,
    read_comparison,
)
from silcalc.formats.project.reading import read_project
from silcalc.formats.project.to_register import project_as_register
from silcalc.formats.project.verify import ProjectResult
from silcalc.formats.records.output.result import RecordsReading
from silcalc.formats.records.read import read_records
from silcalc.formats.register import forms
from silcalc.formats.register.output.export import batch_csv
from silcalc.formats.register.output.starter import STARTER_CSV
from silcalc.formats.register.read import RegisterReading, read_register
from silcalc.formats.register.verify import RegisterResult
from silcalc.formats.report import parts
from silcalc.formats.report.checklist import checklist_in
from silcalc.formats.report.graph_diagram import RiskGraphPath
from silcalc.formats.report.page import ReportRequest, function_page
from silcalc.formats.trees import event_tree, fault_tree_page
from silcalc.formats.trees.defence import defence_report
from silcalc.formats.typed_values import ValuesRequest, ValuesResult, read_values
from silcalc.formats.vdma.library import LibraryResult, read_library


def _with_functions(kind: type[Input]) -> Callable[[bytes, int], Input]:
    return lambda body, max_nesting: read_functions(body, kind, max_nesting)


_tree = partial(Route, heavy=True, limits=("max_nodes",))
_one_top = partial(_tree, limits=("max_nodes", "time_left"), forms={HTML: fault_tree_page.as_html})
SECTIONS: dict[str, list[Route]] = {
    "Verification": [
        Route("sif", Sif, SifResult, verify_sif, examples.X77_SIF),
        Route("pfd", GroupRequest, PfdResult, calculate_pfd, examples.PFD),
        Route("pfh", GroupRequest, PfhResult, calculate_pfh, examples.PFH),
        Route("architectural-constraints", ConstraintsRequest, ConstraintsResult,
              check_constraints, examples.CONSTRAINTS),
    ],
    "Whole plant": [
        Route("sif/batch", BatchRequest, BatchResult, verify_batch, examples.BATCH, heavy=True,
              read=read_batch, forms={CSV: batch_csv}),
        Route("register", bytes, RegisterResult, forms.as_result, STARTER_CSV, RegisterQuery,
              heavy=True, files=(CSV, *WORKBOOKS),
              forms={CSV: forms.as_csv, XLSX: forms.as_xlsx, HTML: forms.as_html}),
        Route("register/read", bytes, RegisterReading, read_register, STARTER_CSV, ReadQuery,
              heavy=True, files=(CSV, *WORKBOOKS)),
        Route("project", Project, ProjectResult, project.verify_project, examples.PROJECT,
              ProjectQuery, heavy=True, read=read_project,
              forms={CSV: project.as_csv, XLSX: project.as_xlsx, HTML: project.as_html}),
        Route("project/register", Project, None, project_as_register, examples.PLAIN_PROJECT, Input,
              heavy=True, read=read_project, writes=XLSX),
        Route("project/compare", CompareRequest, CompareResult, compare_projects, examples.COMPARE,
              ProjectQuery, heavy=True, read=read_comparison,
              forms={HTML: project.comparison_as_html}),
        Route("sif/report", ReportRequest, None, function_page, examples.REPORT, ReportQuery,
              heavy=True),
    ],
    "Plant in operation": [
        Route("records/read", bytes, RecordsReading, read_records, examples.RECORDS_CSV,
              RecordsQuery, heavy=True, files=(CSV, *WORKBOOKS)),
        Route("plant/review", ReviewRequest, ReviewResult, review_plant, examples.REVIEW,
              ReportQuery, heavy=True, read=_with_functions(ReviewRequest),
              forms={XLSX: plant.review_as_xlsx, HTML: plant.review_as_html}),
        Route("plant/test-plan", PlanRequest, PlanResult, plan_tests, examples.PLAN, ReportQuery,
              heavy=True, read=_with_functions(PlanRequest), limits=("deadline_s",),
              forms={XLSX: plant.plan_as_xlsx, HTML: plant.plan_as_html}),
        Route("sif/advice", AdviceRequest, AdviceResult, advise, examples.ADVICE, heavy=True),
    ],
    "Studies": [
        Route("sif/curve", CurveRequest, CurveResult, trace_curve, examples.CURVE, heavy=True),
        Route("sif/proof-test-interval", IntervalRequest, IntervalResult, longest_interval,
              examples.INTERVAL, heavy=True),
        Route("sif/deferral", DeferralRequest, DeferralResult, assess_deferral, examples.DEFERRAL,
              heavy=True),
        Route("sif/margins", MarginsRequest, MarginsResult, find_margins, examples.MARGINS,
              heavy=True),
        Route("sif/uncertainty", UncertaintyRequest, UncertaintyResult, sample_uncertainty,
              examples.UNCERTAINTY, heavy=True),
        Route("markov", MarkovRequest, MarkovResult, solve_markov, examples.MARKOV, heavy=True),
    ],
    "Fault trees": [
        _one_top("fault-tree", FaultTreeRequest, TreeResult, solve_fault_tree, examples.FAULT_TREE,
              TreeQuery),
        _one_top("fault-tree/open-psa", bytes, TreeResult, solve_open_psa, examples.OPEN_PSA,
              OpenPsaQuery, files=("text/plain", XML)),  # /docs wraps an example typed as XML.
        _one_top("block-diagram", BlockDiagramRequest, TreeResult, solve_block_diagram,
              examples.BLOCK_DIAGRAM, TreeQuery),
        _tree("event-tree", EventTreeRequest, EventTreeResult, solve_event_trees,
              examples.EVENT_TREE, ReportQuery, forms={HTML: event_tree.as_html}),
        _tree("event-tree/open-psa", bytes, EventTreeResult, solve_event_psa, examples.EVENT_PSA,
              EventPsaQuery, files=("text/plain", XML), forms={HTML: event_tree.as_html}),
        _tree("defence-in-depth/report", DefenceRequest, None, defence_report, examples.DEFENCE,
              ReportQuery),
        _tree("defence-in-depth", DefenceRequest, DefenceResult, assess_defence, examples.DEFENCE),
        _tree("defence-in-depth/initiator", InitiatorRequest, InitiatorResult, split_initiator,
              examples.INITIATOR),
    ],
    "Failure data": [
        Route("failure-rates", FailureRatesRequest, FailureRatesResult, convert_rates,
              examples.FAILURE_RATES),
        Route("failure-rates/from-field", FieldRatesRequest, FieldRatesResult, rate_from_field,
              examples.FIELD_RATES),
        Route("failure-rates/generic", None, GenericRates, list_generic_rates, query=Input),
        Route("beta", BetaRequest, BetaResult, score_beta, examples.BETA),
        Route("beta/checklist", None, Checklist, checklist_in, query=LanguageQuery),
    ],
    "Targets": [
        Route("lopa", LopaRequest, LopaResult, analyse_layers, examples.LOPA),
        Route("risk-matrix", RiskMatrixRequest, RiskMatrixResult, read_risk_matrix,
              examples.RISK_MATRIX),
        Route("risk-graph", RiskGraphRequest, RiskGraphResult, read_risk_graph,
              examples.RISK_GRAPH),
    ],
    "Machinery": [
        Route("performance-level", PerformanceLevelRequest, PerformanceLevelResult,
              rate_performance, examples.PERFORMANCE_LEVEL),
        Route("performance-level/report", PerformanceLevelRequest, None, machine_report,
              examples.PERFORMANCE_LEVEL, MachineQuery, heavy=True),
        Route("machinery-sil", MachinerySilRequest, MachinerySilResult, rate_machinery_sil,
              examples.MACHINERY_SIL),
        Route("machinery-sil/report", MachinerySilRequest, None, machine_report,
              examples.MACHINERY_SIL, MachineQuery, heavy=True),
        Route("machinery/library", bytes, LibraryResult, read_library, examples.LIBRARY,
              LibraryQuery, heavy=True, files=("text/plain", XML)),
        Route("mttfd", MttfdRequest, MttfdResult, calculate_mttfd, examples.MTTFD),
        Route("mttfd/catalogue", None, Catalogue, list_catalogue, query=Input),
    ],
    "Forms and drawings": [
        Route("values/read", ValuesRequest, ValuesResult, read_values, examples.VALUES,
              LanguageQuery),
        Route("sif/diagram", parts.DiagramRequest, parts.DiagramResult, parts.draw_sif,
              examples.MARGINS, LanguageQuery),
        Route("risk-graph/diagram", RiskGraphPath, parts.DiagramResult, parts.draw_risk_graph,
              examples.GRAPH_PATH, LanguageQuery),
        Route("sif/report/parts", parts.ReportPartsRequest, parts.ReportPartsResult,
              parts.report_parts, examples.MARGINS, LanguageQuery, heavy=True),
        Route("wording", parts.WordingRequest, parts.WordingResult, parts.word_messages,
              examples.WORDING, LanguageQuery, heavy=True),
    ],
}  # fmt: skip
ROUTES = {route.path: route for routes in SECTIONS.values() for route in routes}
