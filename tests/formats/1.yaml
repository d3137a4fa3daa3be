format: 1
language: de-DE
project:
  title: Format 1
  number: "1"
  author: Musterbüro
  date: 2026-12-18
  revisions:
    - {id: A, date: 18.12.2026, description: Erstausgabe}
soils:
  sand: {unit_weight: 20 kN/m³, friction_angle: 30°}
calculations:
  slope:
    kind: slope
    code: none
    ground: ["0; 0", "10; 0", "20; 4", "30; 4"]
    layers: [{soil: sand}]
    circles: [{centre: "12; 12", radius: 12 m}]
  beam:
    kind: sheet
    revision: A
    notes: Eine Bemerkung.
    steps:
      - {symbol: l, value: "4,5 m"}
      - {symbol: M, formula: 20 kN/m * l^2 / 8, unit: kNm}
      - {check: bending, effect: M, resistance: 50 kNm}
    waived:
      bending: Ein Grund.
  twin:
    based_on: beam
    waived: null
chapters:
  - title: Veranlassung
    text: Das Moment beträgt [[beam.M]].
