format: 1
language: de-DE
project:
  title: Gleitsicherheit einer Zwischenabdichtung
calculations:
  clay-textured:
    kind: shear_test
    title: Großrahmenscherversuch Ton gegen strukturierte KDB
    points:                    # or  file: a CSV or XLSX export of the laboratory
      - normal: 50 kN/m²
        peak: 40,3 kN/m²
        residual: 33,3 kN/m²
      - normal: 100 kN/m²
        peak: 62,1 kN/m²
        residual: 47,3 kN/m²
      - normal: 200 kN/m²
        peak: 124,5 kN/m²
        residual: 118,3 kN/m²
  intermediate:
    kind: liner
    title: Zwischenabdichtung
    slope: 1:2,5
    length: 70 m
    layers:                    # top down
      drainage:
        name: Entwässerungs- und Schutzschicht
        thickness: 0,45 m
        unit_weight: 18 kN/m³
      geotextile:
        name: Schutzvlies
        thickness: 20 mm
        unit_weight: 9,4 kN/m³
      geomembrane:
        name: Kunststoffdichtungsbahn
        thickness: 2,5 mm
        unit_weight: 9,4 kN/m³
    support: Geotechnische Barriere
    interfaces:                # keyed by the layer whose underside slides
      drainage:
        test_angle: 34,8°      # reduced like a test; friction_angle would be characteristic
        source: Erfahrungswert aus dem vorigen Bauabschnitt
      geotextile:
        test_angle: 33°
        source: Erfahrungswert
      geomembrane:
        test: clay-textured
        shear_transfer: true
    situations:
      BS-P:
        flow_depth: 0,05 m
        snow: 0,65 kN/m²
      BS-T:
        vehicle:
          weight: 196 kN       # or  mass: 19,6 t
          track_length: 3,165 m
          track_width: 0,86 m
          speed: 1 m/s
          braking_time: 2 s
      BS-E:
        k_h: 0,0612
        k_v: 0,0202
  spreading:
    kind: spreading
    title: Spreizsicherheit der Deponiebasis
    fill_friction_angle: 35°
    base_slope: 1:10
    base_friction_angle: 14,6°
    base_friction_factor: multiply   # default divide, see docs/validation.md
    situations:
      BS-P:
        slope: 1:3
      BS-T:
        slope: 25°
