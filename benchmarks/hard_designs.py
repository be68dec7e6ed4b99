"""Connections for which the search finds no layout. Each is the text of a project file."""

_HEAD = 'format = 1\nproject = {{ name = "Benchmark", code = "{}" }}\n[[connection]]\nid = "C1"\n'
_BARS = "[" + ", ".join(f'"{place} mm"' for place in range(-1498, 1500, 200)) + "]"

HARD_DESIGNS = {
    "thin studs near an edge": _HEAD.format("EN 1992-1-1:2004")
    + """
column = { diameter = "600 mm" }
slab = { h = "360 mm", d = "320 mm", fc = "30 MPa" }
edges = { north = "700 mm" }
beta = 1.15
loads = [{ V = "2473 kN" }]
studs = { diameter = "6 mm", fy = "500 MPa" }
""",
    "a first row too far out": _HEAD.format("ACI 318M-14")
    + """
column = { cx = "1200 mm", cy = "300 mm" }
slab = { h = "840 mm", d = "800 mm", fc = "30 MPa" }
loads = [{ V = "7638 kN", Mx = "347 kN*m", My = "347 kN*m" }]
studs = { diameter = "10 mm", fy = "350 MPa", first = "800 mm", rows = 12 }
""",
    "studs past a drop, beside openings": _HEAD.format("ACI 318M-19")
    + """
column = { cx = "450 mm", cy = "350 mm" }
slab = { h = "365 mm", d = "320 mm", fc = "32 MPa" }
edges = { west = "250 mm" }
drop = { cx = "1000 mm", cy = "1100 mm", depth = "120 mm" }
openings = [{ x = "279 mm", y = "726 mm", diameter = "379 mm" }, { x = "828 mm", y = "-784 mm", diameter = "379 mm" }]
stress_model = "general"
loads = [{ V = "1385 kN" }]
studs = { diameter = "12 mm", fy = "350 MPa", layout = "both" }
""",
    "bolts among existing bars": _HEAD.format("ACI 318M-19")
    + f"""
column = {{ cx = "625 mm", cy = "375 mm" }}
slab = {{ h = "345 mm", d = "300 mm", fc = "32 MPa" }}
edges = {{ east = "60 mm" }}
stress_model = "general"
loads = [{{ V = "745 kN" }}, {{ V = "893 kN", Mx = "-52 kN*m", My = "4.5 kN*m" }}]
[connection.bolts]
diameter = "12 mm"
fy = "350 MPa"
existing_bars = {{ diameter = "16 mm", along_x = {_BARS}, along_y = {_BARS} }}
""",
}
