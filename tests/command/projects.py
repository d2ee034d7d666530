"""A small project folder, for tests to vary."""

SETTINGS = """
format = 1
places = "places.csv"
demand = "demand.csv"
[travel]
speed_kmh = 40
[fleet]
capacity = 300
unit_cost = 10
[costs]
access = 1
unmet = 500
[calendar]
"""
WEEKLY = 'horizon = "1w"\nperiod = "1d"\n'
PLACES = "id,name,lat,lon\n01,Café,40.0,-75\n02,Mill,41.0,-75\n"
# From a Sunday to a Monday, so two whole weeks lie between.
LOG = """place,time,count
01,2024-03-03 09:00,99
01,2024-03-04 09:00,2
01,2024-03-04 23:59,1.5
02,2024-03-17 07:00,4
02,2024-03-18 00:00,99
"""


def project(waystop, calendar=WEEKLY, places=PLACES, log=LOG):
    waystop.save("places.csv", places)
    waystop.save("demand.csv", log)
    return waystop.save("problem.toml", SETTINGS + calendar)
