"""Kinds of band, which keep the mill's targets."""

from sawtech.records import band_kinds, register
from sawtech.records.documents import Draft
from tests.records.samples import issue


def job(name, gap, kind="Headrig 10 in"):
    return {
        "workflow": "band",
        "record": {"saw": name},
        "band": {"kind": kind, "width": "10 in", "thickness": "15 ga"},
        "target": {"light_gap": gap},
        "found": {"light_gap": ".030 in"},
    }


def finish(store, typed):
    issue(store, Draft(typed))
    return register.find_entry(store, "band", typed["record"]["saw"])


def test_a_kind_is_made_by_its_first_band_and_not_changed_by_the_next(store):
    first, second = finish(store, job("1", ".030 in")), finish(store, job("2", ".028 in"))
    (kind,) = register.list_entries(store, band_kinds.KIND)
    assert first.template_id == second.template_id == kind.id
    assert band_kinds.kept(kind.data) == {"band.thickness": "15 ga", "target.light_gap": ".030 in"}
    assert finish(store, job("2", ".028 in", kind="")).template_id is None


def test_new_targets_reach_the_bands_that_had_the_old_ones(store):
    bands = finish(store, job("1", ".030 in")), finish(store, job("2", ".028 in"))
    band_kinds.save(store, job("", ".033 in"))
    gaps = [register.get_entry(store, band.id).data["target"]["light_gap"] for band in bands]
    assert gaps == [".033 in", ".028 in"]
