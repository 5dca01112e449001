kind: wear
title: Layered wear (GOST 30479-97, App. А, example 2)
units_of: {length: µm}
initial: 5
initial_sd: 3
rate: 1
time: 10
risk: 0.001
