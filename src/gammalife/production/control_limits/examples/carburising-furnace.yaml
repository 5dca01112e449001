kind: control-limits
title: Carburising a gear in a pit furnace (RD 50-581-85, App. 3)
parameter: Heating temperature
unit: °C
min: 1010
max: 1050
risk: 0.1%
factors:
  - {name: thermocouple, scatter: 7.72}
  - {name: potentiometer, scatter: 2}
  - {name: ambient air at the thermocouple, scatter: 3}
  - {name: reading the scale, scatter: 1}
  - {name: temperature spread in the furnace, scatter: 20}
