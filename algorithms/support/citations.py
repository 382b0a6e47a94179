"""The sources of the methods, as the reports cite them."""

ZHANG = (
    "Zhang, D., Ren, N. and Hou, X. (2018). An improved logistic regression model based on a "
    "spatially weighted technique (ILRBSWT v1.0) and its application to mineral prospectivity "
    "mapping. Geoscientific Model Development 11, 2525."
)
NGUYEN = (
    "Nguyen, T. T. (2020). Analysis of spatial dependence of ore-forming elements using "
    "geostatistics and Moran correlogram. Asian Review of Environmental and Earth Sciences 7, 47."
)
LEE_KWON = (
    "Lee, K. and Kwon, B.-D. (1995). Variogram analysis for spatial similarity measures: a case "
    "study using geochemical data sets in the Taebaek area."
)
CANG_LUO = "Cang, X. and Luo, W. (2018). Spatial association detector (SPADE)."
SONG = "Song, Y. (2023). Geographically optimal similarity. Mathematical Geosciences 55, 295."
GEURTS = (
    "Geurts, P., Ernst, D. and Wehenkel, L. (2006). Extremely randomized trees. Machine Learning "
    "63, 3. Computed by scikit-learn."
)
BONHAM_CARTER = (
    "Bonham-Carter, G. F. (1994). Geographic Information Systems for Geoscientists, chapter 9."
)
MATHERON = "Matheron, G. (1963). Principles of geostatistics. Economic Geology 58, 1246."
GOULARD_VOLTZ = (
    "Goulard, M. and Voltz, M. (1992). Linear coregionalization model: tools for estimation and "
    "choice of cross-variogram matrix. Mathematical Geology 24, 269."
)
ANSELIN = (
    "Anselin, L. (1995). Local indicators of spatial association. Geographical Analysis 27, 93.\n"
    "Ord, J. K. and Getis, A. (1995). Local spatial autocorrelation statistics. Geographical "
    "Analysis 27, 286."
)
