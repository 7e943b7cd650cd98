"""What students type beyond the sampled cases, kind by kind (model-labelled)."""

import pytest

from kingpost import mark

FORCE = {"key": "12 kN", "sense": "up"}
MEMBER = {"key": "-25 kN", "sense": "tension"}
SAG = {"key": "8.4 mm", "sense": "down"}
MOMENT = {"key": "-60 kN*m", "sense": "sagging"}
TIP = {"key": "P*L^3/(3*EI)", "symbols": ["P", "L", "EI"], "sense": "down"}
TAPER = {"key": "w0*L^2/(6*EA0)", "symbols": ["w0", "L", "EA0"]}
CURVE = {
    "key": "12.5*x - 2.125*x^2",
    "kind": "function",
    "symbols": {"x": (0, 6)},
    "unit": "kN*m",
    "sense": "sagging",
}
SPRINGS = {"key": "[[1250, -500.5], [-500.5, 0]]", "unit": "kN/m"}
BAR = {"key": "[[EA/L, -EA/L], [-EA/L, EA/L]]", "symbols": ["EA", "L"]}
STATE = {"key": "B", "options": ["Tension", "Compression", "Zero force"]}
VALUES = {"key": "C", "options": ["6 kN", "-12.5 kN", "12.5 kN", "25 kN"]}

# Each row: the key, the verdict, and answers that must get it, separated by " ¦ ".
TABLE = [
    (FORCE, "correct", "12 k N ¦ 12 kN ✓ ¦ **12 kN** ¦ (12 kN) ¦ [12 kN up] ¦ 12 kN (+) ¦ 12 N x 10^3"),
    (FORCE, "review", "12 (reaction) ¦ 12 kN :)"),
    (TIP, "correct", "Pl^3/3El ¦ (PL^3/3EI)"),
    (TIP, "review", "EI v = PL^3/3"),
    (
        FORCE,
        "correct",
        "12 kN. ¦ 12. ¦ approx 12 kN ¦ approx. 12 ¦ ~12 ¦ ≈ 12 kN ¦ = 12 ¦ =24/2 ¦ 12 kN (approx)",
    ),
    (
        FORCE,
        "correct",
        r"R_{A,y} = 12\,\text{kN} ¦ $\Sigma F_y = 12~\mathrm{kN}\uparrow$ ¦ \SI{12}{kN} ¦ \frac{24}{2} kN",
    ),
    (
        FORCE,
        "correct",
        "3*4 = 12 kN ¦ 3 x 4 = 12 ¦ Ay: 12 ¦ Answer: 12 kN ¦ The reaction at A is 12 kN upwards. ¦ (a) 12",
    ),
    (
        FORCE,
        "correct",
        "12 kN up ¦ 12 kN, up ¦ 12kN (↑) ¦ 12 kN acting vertically upward ¦ 12up ¦ 12 kN\nup ¦ up 12",
    ),
    (
        FORCE,
        "correct",
        "12 [kN] ¦ 12 (kN) ¦ 12 kilonewtons ¦ 12 kilo-newtons ¦ 12 kn ¦ 12 kN*m/m ¦ 1.2e4N ¦ 1200 daN",
    ),
    (
        FORCE,
        "correct",
        "12 kN (2.7 kip) ¦ 12 kN = 12000 N ¦ 12.0 kN (3 s.f.) ¦ 12 ± 0.1 kN ¦ 12 kN at A ¦ 12 kN = R_A",
    ),
    (
        FORCE,
        "correct",
        "١٢ ¦ '+12 ¦ 24 sin 30 ¦ 24sin(30°) kN ¦ sqrt(144) ¦ 12 kN (up positive) ¦ -12 kN (down +ve)",
    ),
    (
        FORCE,
        "correct",
        "Left reaction = 12 ¦ R1 at A = 12 kN ¦ 12 kN @ A"
        " ¦ 1.2 10^1 ¦ 120x10-1 ¦ 12 kN in the upward direction",
    ),
    (
        FORCE,
        "review",
        "12 kN to the left ¦ 12 cw ¦ ±12 ¦ 12 or 13 ¦ 12; 13 ¦ 12 up or down ¦ Ax = 0, Ay = 12 ¦ 12? ¦ 12 24",
    ),
    (FORCE, "review", "12 kN by symmetry ¦ 3*4 = 13 ¦ -12 up ¦ 12 kN (3.7 kip) ¦ 12 kN T ¦ I think 12"),
    (
        FORCE,
        "incorrect",
        "12 down ¦ -12 down ¦ 13 or 14 ¦ 12 m ¦ 12 N ¦ 13 to the left ¦ downward force = 12 ¦ 12 kg",
    ),
    (
        FORCE,
        "invalid",
        "12 + ¦ (12 ¦ 12) ¦ > 12 ¦ not 12 ¦ 1/0 ¦ sqrt(-1) ¦ inf ¦ 1e999 ¦ up ¦ - ¦ ? ¦ 12/EI ¦ 12..0 ¦ 1_2",
    ),
    (
        MEMBER,
        "correct",
        "25 (comp.) ¦ 25C ¦ 25kNC ¦ 25 kN c ¦ C 25 ¦ 25 kN in compression ¦ 25 kN - compression ¦ 25 [C]",
    ),
    (
        MEMBER,
        "correct",
        "Compression: 25 kN ¦ F_BC = 25 kN, C ¦ T = -25 ¦ 25 (C) kN ¦ 25 kN (C). ¦ 25 kN (strut)",
    ),
    (MEMBER, "review", "25 kN T or C ¦ 25 T/C ¦ 25 kN down ¦ C = 25"),
    (
        MOMENT,
        "correct",
        "60 kNm hogging ¦ 60 kN.m (hog) ¦ -60 m-kN ¦ -60 kN m at x = 3 m ¦ 60 kNm at B (hogging) ¦ -6e7 Nmm",
    ),
    (MOMENT, "incorrect", "60 sagging ¦ -60 kN/m ¦ -60 kN m^2"),
    ({"key": "-3 kN", "sense": "right"}, "correct", "3 kN to the left ¦ 3 <- ¦ ← 3 ¦ 3 leftwards ¦ minus 3"),
    (
        {"key": "0.5 in", "sense": "down"},
        "correct",
        "0.5 in down ¦ ½ in ¦ .5in. ↓ ¦ 1/2'' ¦ 12.7 mm in the down direction",
    ),
    ({"key": "1 ft", "sense": "down"}, "correct", "12 in down ¦ 12 in. downward ¦ 1' ¦ 0 ft 12 in"),
    (
        {"key": "8 kip*ft", "sense": "cw"},
        "correct",
        "96 kip-in cw ¦ 96 kip in clockwise ¦ 8 k' ¦ 8 kft ¦ 8000 ft.lbs c.w.",
    ),
    ({"key": "5.54167 ft"}, "correct", "5' 6 1/2\" ¦ 5 ft 6.5 in ¦ 5′-6½″ ¦ 66-1/2 in"),
    (
        {"key": "1.2 m"},
        "correct",
        "1.2e3mm ¦ 1.2 E 3 mm ¦ 12e(-1) ¦ 12x10^(-1) m"
        " ¦ 1,2 ¦ 1.2 M ¦ 120 centimetres ¦ 1.2\\times10^{3} mm ¦ 1.2 x 10³ mm",
    ),
    ({"key": "1.2 m"}, "review", "1.2 m from B ¦ 45 kNm at x = 1.2 m ¦ 1, 2"),
    ({"key": "5 m^2"}, "correct", "5 sq m ¦ 5 square metres ¦ 5 m² ¦ 5e6 mm2"),
    ({"key": "5 m^2"}, "incorrect", "5 mm ¦ 5 m"),
    ({"key": "5 kN/m"}, "correct", "5 kN m^-1 ¦ 5 kN·m⁻¹ ¦ 5 kN per metre ¦ 5 N/mm ¦ 5 kNm-1 ¦ 5 kN / m"),
    ({"key": "36.87 deg"}, "correct", "36°52' ¦ 36.9º ¦ 0.6435 rad ¦ atan(3/4) ¦ 36.9^\\circ ¦ tan^-1(0.75)"),
    ({"key": "30 degC"}, "correct", "30 C ¦ 30℃ ¦ 30 degrees ¦ 30 deg C ¦ 54 degrees Fahrenheit ¦ ΔT = 30°C"),
    (
        {"key": "1.2e-5 1/degC"},
        "correct",
        "1.2e-5 /°C ¦ 12e-6 1/K ¦ 1.2e-5 K^-1 ¦ 1.2e-5 per degC ¦ 1.2e-5 (1/K)",
    ),
    ({"key": "12500 N"}, "correct", "12'500 ¦ 12,500.0 ¦ 12 500,0 ¦ 12\\,500 ¦ 12{,}500"),
    ({"key": "12500 N"}, "review", "12.500 ¦ 12, 500"),
    ({"key": "12500 N", "decimal": "comma"}, "correct", "12.500 ¦ 12,500 kN ¦ 12.5 kN"),
    ({"key": "12500 N", "decimal": "comma"}, "incorrect", "12,500"),
    ({"key": "12500 N", "decimal": "point"}, "incorrect", "12.500 ¦ 12,500 kN"),
    ({"key": "0 kN", "sense": "tension"}, "correct", "zero-force member ¦ 0 (T) ¦ nil ¦ 0 kN up ¦ Zero."),
    (
        {"key": "2", "kind": "integer"},
        "correct",
        "2.0 ¦ two ¦ n = 2 ¦ 5 - 3 = 2 ¦ 2nd degree ¦ 2 degrees ¦ 2 redundants",
    ),
    ({"key": "200", "kind": "integer"}, "incorrect", "201 ¦ 200.1 ¦ -200"),
    (
        TIP,
        "correct",
        "PL^3/(3*E*I) ¦ P L^3/(3 E I) ¦ PL^3/3IE ¦ pl^3/3ei"
        " ¦ 1/3 PL^3/EI ¦ P x L^3 / (3 x EI) ¦ P.L^3/(3.E.I)",
    ),
    (
        TIP,
        "correct",
        r"\delta_B = \frac{PL^3}{3EI}\downarrow ¦ PL^3/3EI (down). ¦ \frac13\frac{P\ell^3}{EI} ¦ ⅓PL³/EI",
    ),
    (
        TIP,
        "correct",
        "PL^3/2EI - PL^3/6EI = PL^3/3EI ¦ |-P|L^3/[3EI] ¦ 0,333 PL^3/EI ¦ PL^3/3EI at B ¦ PL^3/3EI mm",
    ),
    (
        TIP,
        "review",
        "1/3PL^3/EI ¦ PL3/3EI ¦ PL^3/3EI or PL^3/8EI ¦ PL^3/3EI cw ¦ PL^3/3EI by the unit load method",
    ),
    (TIP, "incorrect", "PL^3/3EI up ¦ PL^3/3E ¦ PL^3E/3I ¦ 0 ¦ PL^3/3"),
    (TIP, "invalid", "wL^4/8EI ¦ PL^/3EI ¦ P*/L ¦ 9^9^9^9 P ¦ P/0 ¦ \\frac{P} ¦ \\input{x}"),
    (
        TAPER,
        "correct",
        "w_0 L^2/(6 E A_0) ¦ w₀L²/6EA₀ ¦ w_{0}L^2/(6A_{0}E) ¦ woL^2/6EAo ¦ ω0L^2/6EA0 ¦ wL^2/6EA",
    ),
    ({"key": "P*L/EA + P*L^3/EI", "symbols": ["P", "L", "EA", "EI"]}, "correct", "PL/E (1/A + L^2/I)"),
    ({"key": "w*W", "symbols": ["w", "W"]}, "incorrect", "ww ¦ W^2"),
    (
        {"key": "-sqrt(2)*P", "symbols": ["P"], "sense": "tension"},
        "correct",
        "√2P (C) ¦ P√2 C ¦ 1.414P compression",
    ),
    ({"key": "alpha*dT*L", "symbols": ["alpha", "dT", "L"]}, "correct", "αΔTL ¦ \\alpha \\Delta T L ¦ α∆T·L"),
    (
        {"key": "P*sin(2*t)^2", "symbols": ["P", "t"]},
        "correct",
        "P sin^2(2t) ¦ P\\sin^2 2t ¦ P(1-cos(4t))/2 ¦ P sin²2t",
    ),
    ({"key": "0", "symbols": ["P", "L"]}, "correct", "0 ¦ zero ¦ PL - LP ¦ 0 down ¦ PL/3 + PL/6 - PL/2"),
    ({"key": "0", "symbols": ["P", "L"]}, "incorrect", "PL/1000"),
    ({"key": "P*L + P*a/1000", "symbols": ["P", "L", "a"]}, "review", "PL"),
    ({"key": "P*L/3 - P*a/6", "symbols": ["P", "L", "a"]}, "correct", "0.333PL - 0.167Pa"),
    (
        CURVE,
        "correct",
        "M(x) = 12.5x - 2.125x² kN·m ¦ x(12.5 - 2.13x) ¦ 12,5x - 2,13x^2 ¦ 12500x - 2125x^2 Nm",
    ),
    (
        CURVE,
        "correct",
        "12.5x - 2.125x^2 for 0 <= x <= 6 ¦ 12.5X-2.125X^2 [kNm], 0<x<6 m ¦ 12.5<x>^1 - 2.125<x-0>^2",
    ),
    (CURVE, "correct", "2.125x^2 - 12.5x hogging ¦ 0<x<6: 12.5x - 2125 x 10^-3 x^2"),
    (CURVE, "incorrect", "12.5x - 2x^2 ¦ 12.5x - 2.125x^2 + 1 ¦ 12.5x - 2.125x^2 N*m"),
    (
        SPRINGS,
        "correct",
        "[1250 -500.5; -500.5 0] ¦ [1250,-500;-500,0] kN/m ¦ 1250 -500,5\n-500,5 0 ¦ 1250\t-500\r\n-500\t3",
    ),
    (
        SPRINGS,
        "correct",
        "K = 1000*[1.25 -0.5; -0.5 0] ¦ [1.25, -.5; -.5, 0] x 10^3 ¦ [1.25 -.5; -.5 0] kN/mm",
    ),
    (
        SPRINGS,
        "correct",
        "np.array([[1250, -500], [-500, 0]]) ¦ {{1250,-500},{-500,0}} ¦ [1,250 -500][-500 0]",
    ),
    (
        SPRINGS,
        "correct",
        "((1250, -500), (-500, 0)) ¦ 1250, -500, -500, 0"
        " ¦ [[1250. -500.]\n [-500. 0.]] ¦ |1250 -500|\n|-500 0|",
    ),
    (SPRINGS, "incorrect", "[1250 500; 500 0] ¦ [1250 -500; -500 20] ¦ [1 2 3; 4 5 6]"),
    (SPRINGS, "invalid", "[1250 -500; -500] ¦ [1250 -500; -500 0 ¦ [a b; c d] ¦ [] ¦ 1250"),
    (
        BAR,
        "correct",
        r"\frac{EA}{L}\begin{bmatrix} 1 & -1 \\ -1 & 1 \end{bmatrix} ¦ [k] = (AE/L)[1 -1; -1 1]",
    ),
    (
        BAR,
        "correct",
        "EA/L * [[1,-1],[-1,1]] ¦ [EA -EA; -EA EA]/L ¦ [E A/L, -E A/L; -E A/L, E A/L] ¦ -EA/L [-1 1; 1 -1]",
    ),
    (
        BAR,
        "correct",
        r"\frac{EA}{L}\left(\begin{array}{cc}1&-1\\-1&1\end{array}\right) ¦ [2EA/L - EA/L -EA/L; -EA/L EA/L]",
    ),
    (
        {"key": "[[1.5], [-2]]"},
        "correct",
        "[1.5; -2] ¦ [1.5, -2] ¦ 1,5\n-2 ¦ (1.5, -2) ¦ [1.5 -2]^T ¦ [1.5 -2]'",
    ),
    (
        STATE,
        "correct",
        "b ¦ (b) ¦ B. ¦ option B ¦ compression ¦ B) Compression ¦ comp ¦ The answer is B ¦ in compression",
    ),
    (STATE, "review", "C ¦ A or B ¦ a, b ¦ AB ¦ B) tension"),
    (STATE, "incorrect", "A ¦ T ¦ zero ¦ tension"),
    (STATE, "invalid", "E ¦ no idea"),
    ({"key": "B", "options": ["Tension", "Compression"]}, "correct", "C ¦ (c)"),
    (VALUES, "correct", "12.5 ¦ 12,5 kN ¦ 12500 N ¦ c - 12.5 kN"),
    (VALUES, "incorrect", "-12.5 ¦ 25"),
    ({"key": "A", "options": ["wL²/8", "wL²/12"], "symbols": ["w", "L"]}, "correct", "wL^2/8 ¦ 0.125 w L^2"),
    (
        {"key": "N*m^2", "kind": "unit"},
        "correct",
        "N m² ¦ Nm2 ¦ Pa·m^4 ¦ m^2 N ¦ newton metres squared ¦ [N-m^2] ¦ kg m^3/s^2",
    ),
    ({"key": "N*m^2", "kind": "unit"}, "incorrect", "N/m^2 ¦ N m ¦ kN m^2"),
    (FORCE, "review", "(12) ¦ (12.0) ¦ 12- ¦ +-12 ¦ 12 ± 9 ¦ 12 ± 20% ¦ 12·0 kN ¦ Ay 12 ¦ kN 12"),
    (FORCE, "incorrect", "(13) ¦ R_down = 12"),
    (MEMBER, "review", "(25) ¦ (25.0) kN ¦ (25 kN) ¦ 25- ¦ 25 kN (-) ¦ 25 -ve"),
    (MEMBER, "correct", "(-25) ¦ (-)25 ¦ neg 25 ¦ 25 kN-C ¦ (25 kN C) ¦ (25) C ¦ C = 25 kN (C)"),
    ({"key": "25 kN", "sense": "tension"}, "review", "C = 25 kN ¦ C: 25"),
    ({"key": "0 kN"}, "correct", "(0) ¦ 0 (zero-force member)"),
    ({"key": "2", "kind": "integer"}, "correct", "(2) ¦ twice ¦ indeterminate to the second degree"),
    (MOMENT, "correct", "-60 kN x m"),
    ({"key": "12.5 ft"}, "correct", "12-1/2 ft ¦ 12 feet, 6 inches ¦ 12 ft and 6 in ¦ 1.25ᴇ1"),
    (SAG, "correct", r"v_D^{\mathrm{down}} = 8.4 ¦ v_D^{down} = -v_D = 8.4 mm ¦ v_D^{up} = -8.4 ¦ 8.4 dn"),
    (SAG, "incorrect", "v_D^{up} = 8.4 ¦ v_up = 8.4 ¦ v_D^{down} = -8.4"),
    (TIP, "correct", r"v_D^{down} = PL^3/3EI ¦ v_D^{up} = -PL^3/3EI ¦ {PL^3 \over 3EI}"),
    ({"key": "3 mm", "sense": "left"}, "incorrect", "u^{right} = 3"),
    # An arrow on a shear force means nothing until one knows which face of the cut it acts on.
    ({"key": "-27 kN"}, "review", "27 kN up ¦ 27 ↓ ¦ -27 ↓ ¦ 27 cw"),
    ({"key": "sqrt(2)*P", "symbols": ["P"]}, "correct", "P/sin(45°) ¦ P/cos45 ¦ root(2) P ¦ P/sin(PI()/4)"),
    (SPRINGS, "invalid", "[1250 -500.5; -500.5 0]^-1 ¦ [625 -250.25; -250.25 0] + 1"),
    (
        {"key": "0.85*f_c*b", "symbols": ["f_c", "b"]},
        "correct",
        r"0.85f'c*b ¦ 0.85 f'_c b ¦ 0.85 b f_c' ¦ 0.85fc′b ¦ 0.85 f_{c}^{\prime} b ¦ 0.85 f^\prime_c b",
    ),
    (STATE, "correct", 'I think B ¦ "B" ¦ *B*'),
]
CASES = [(key, verdict, answer) for key, verdict, answers in TABLE for answer in answers.split(" ¦ ")]


@pytest.mark.parametrize(("key", "verdict", "answer"), CASES, ids=[answer for *_, answer in CASES])
def test_verdict(key, verdict, answer):
    found = mark(answer, **key)
    assert found.verdict == verdict, found


@pytest.mark.parametrize("answer", ["R != 12", "R =/= 12", "R ≠ 12"])
def test_a_denial_earns_nothing(answer):
    assert mark(answer, **FORCE).credit == 0


@pytest.mark.parametrize(
    ("key", "answer", "place"),
    [
        (FORCE, "12 qzx", 'at "qzx"'),
        (FORCE, "3 + 12.0.5 kN", 'at "12.0.5 kN"'),
        (TIP, "PL^3/(3EI", "at the end"),
        (TIP, "PL^3/*3EI", 'at "*3EI"'),
        (TIP, "PL^3/3GJ", 'at "GJ"'),
    ],
)
def test_invalid_says_where_reading_stopped(key, answer, place):
    assert place in mark(answer, **key).feedback
