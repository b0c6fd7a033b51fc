import pytest
from pytest import approx

from ifc_cfs.catalog.catalogue import load_catalogue
from ifc_cfs.catalog.hold_downs import HOLD_DOWNS
from ifc_cfs.common.errors import InputError
from ifc_cfs.resistance.members import properties

HEADER = "kind,name,depth (mm),flange (mm),lip (mm),thickness (mm),inside radius (mm),fy (MPa),fu (MPa)\n"
STUD = "stud,C140,140,41.5,12,1.15,1.8,345,450\n"


def load(tmp_path, text, name="own.csv", encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return load_catalogue("metalcon", [tmp_path / name])


@pytest.mark.parametrize("family", ["metalcon", "panel-rey", "sfia"])
def test_a_family_is_complete_and_lightest_first(family):
    catalogue = load_catalogue(family)
    for profiles in (catalogue.studs, catalogue.tracks):
        areas = [round(properties(profile).area, 12) for profile in profiles]
        assert areas == sorted(areas)
    assert all(catalogue.tracks_for(stud) for stud in catalogue.studs)
    assert any(strap.fu / strap.fy == approx(65 / 50) for strap in catalogue.straps)
    assert catalogue.hold_downs == HOLD_DOWNS


def test_any_profile_is_found_from_any_family():
    profile = load_catalogue("metalcon").profile
    assert profile("920 pv 20").thickness == approx(0.912e-3)
    stud = profile("362s137–43")
    assert (stud.depth, stud.flange, stud.lip) == approx((0.092075, 0.034925, 0.009525))
    assert (stud.fy, profile("1400S350-97").fy) == approx((227.5e6, 344.7e6), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "nearest"), [("90CA85", "90CA085"), ("600S162-55", "600S162-"), ("601S162-54", "600S162-54")]
)
def test_an_unknown_profile_suggests_the_nearest(name, nearest):
    with pytest.raises(InputError, match=f'Did you mean "{nearest}'):
        load_catalogue("sfia").profile(name)


def test_tracks_fit_their_stud_and_no_other():
    catalogue = load_catalogue("sfia")
    for stud, prefixes in (("362S162-54", {"362T"}), ("90CA10", {"92C0", "92C1"}), ("1400S200-68", {"1400"})):
        assert {track.name[:4] for track in catalogue.tracks_for(catalogue.profile(stud))} == prefixes


def test_a_screw_goes_by_several_spellings():
    screw = load_catalogue("sfia").screw
    assert {screw(name).name for name in ("#10", "10", "No. 10")} == {"#10"}
    with pytest.raises(InputError, match="no screw"):
        screw("#14")


@pytest.mark.parametrize(
    ("text", "name", "encoding"),
    [
        (HEADER + STUD, "own.csv", "utf-8-sig"),
        ((HEADER + STUD).replace(",", "\t"), "own.txt", "utf-16"),
        (
            "Perfilería;;\r\n\r\nTipo;Nombre;Alma [cm];Ala [mm];Pestaña [mm];Espesor [mm];Radio [mm];"
            "Fy [kgf/cm²];Fu [MPa];Peso;\r\nMontante;C140;14;41,5;12;1,15;1,8;3518;450;2,1;\r\n;;;\r\n",
            "own.csv",
            "cp1252",
        ),
        (
            '[[stud]]\nname = "C140"\ndepth = "14 cm"\nflange_mm = 41.5\nlip_mm = 12\nthickness_mm = 1.15\n'
            'inside_radius_mm = 1.8\nfy = "345 MPa"\nfu = "450 MPa"\n',
            "own.toml",
            "utf-8",
        ),
    ],
)
def test_own_stud_as_people_save_it(tmp_path, text, name, encoding):
    catalogue = load(tmp_path, text, name, encoding)
    stud = catalogue.profile("c140")
    assert (stud.depth, stud.flange, stud.thickness, stud.fy) == approx(
        (0.14, 0.0415, 0.00115, 345e6), rel=1e-4
    )
    assert stud.designation_thickness == approx(0.95 * 0.00115)
    assert stud.source == name
    assert stud in catalogue.studs


def test_own_entry_replaces_the_built_in_one(tmp_path):
    catalogue = load(tmp_path, HEADER + STUD.replace("C140", "90ca085"))
    assert catalogue.profile("90CA085").depth == approx(0.14)
    assert len(catalogue.studs) == len(load_catalogue("metalcon").studs)


def test_own_hold_down_with_two_ratings(tmp_path):
    text = (
        "Source: Maker's report 12\n"
        "kind,name,plies,thickness (mm),allowable (kN),"
        "deflection (mm),anchor diameter (in),height (mm),screws\n"
        "hold-down,HD1,2,1.09,30,3,0.875,400,18 #14\nhold-down,HD1,2,1.37,40,3,0.875,400,18 #14\n"
    )
    own = load(tmp_path, text).hold_downs[len(HOLD_DOWNS) :]
    assert [(one.allowable, one.source) for one in own] == [
        (30e3, "Maker's report 12"),
        (40e3, "Maker's report 12"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",12,", ",2,", "line 2 .C140.: The lip is shorter than its own bend"),
        (",12,", ",70,", "lips touch"),
        (",1.15,", ",-1.15,", "outside the range"),
        (",1.15,", ",nan,", "not a finite number"),
        (",1.15,", ",1,15,", "has no column"),
        (",1.15,", ',"1,150",', "ambiguous"),
        (",1.15,", ",,", '"thickness" is missing'),
        (",1.8,", ",24,", "no flat flange"),
        (",450", ",350", "low ductility"),
        ("depth (mm)", "depth (m)", "outside the range"),
        ("depth (mm)", "depth", "has no unit"),
        ("depth (mm)", "depth (kN)", "unit of length"),
        ("flange (mm)", "flnge (mm)", 'Did you mean "flange"'),
        ("flange (mm)", "depth (in)", "appears twice"),
        ("stud,", "track,", "no lip"),
        ("stud,", "zed,", "not a known kind"),
        (STUD, STUD + STUD.replace("345", "300"), "already defined"),
        (STUD, "", "no entries"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, (HEADER + STUD).replace(old, new))


def test_every_profile_handed_out_carries_the_method():
    catalogue = load_catalogue("metalcon").by("direct-strength")
    studs = [catalogue.profile(name) for name in ("90CA085", "920PV20", "600S162-54", "250S125-33")]
    tracks = [catalogue.tracks_for(stud)[0] for stud in studs]
    assert {each.method for each in (*catalogue.studs, *catalogue.tracks, *studs, *tracks)} == {
        "direct-strength"
    }
    assert load_catalogue("metalcon").profile("600S162-54").method == "effective-width"
