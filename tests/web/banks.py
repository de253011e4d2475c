"""The tables of the pages' tests."""

#: Lange's constants, in log10,mmHg,degC. Toluene's B should be 1342.31.
OURS = """Solvent,A,B,C,Tmin/°C,Tmax/°C,source
benzene,6.90565,1211.033,220.79,8,103,Design manual
toluene,6.95087,1432.31,219.187,-27,111,Design manual
K-14,7.1,1400,210,20,90,Data sheet
"""
#: Stull's points for benzene, in degC and mmHg.
BENZENE_POINTS = "7.6\t40\n15.4\t60\n26.1\t100\n42.2\t200\n60.6\t400\n80.1\t760\n"
#: The same for toluene, with their units.
TOLUENE_POINTS = "T/degC,P/mmHg\n18.4,20\n31.8,40\n40.3,60\n51.9,100\n69.5,200\n89.5,400\n110.6,760\n"
HOSTILE = "=1</script></textarea><script>hit=1</script><img src=x onerror=hit=1>\"'&amp;{{7*7}}/../#? 300 K"
KPA_PER_MMHG = 0.133322387415


def benzene_mmHg(celsius):
    return 10 ** (6.90565 - 1211.033 / (celsius + 220.79))
