title: The systems and loads that the UFC does not select
sources:
  ASHRAE: ASHRAE Handbook, HVAC Applications, chapter 35, Solar Energy Use
  CSU: >-
    D. S. Ward, J. C. Ward and H. S. Oberoi, Residential Solar Heating and Cooling Using Evacuated Tube Solar
    Collectors: CSU Solar House III, report COO-2858-24, 1979
  LASL: Los Alamos Scientific Laboratory, Pacific Regional Solar Heating Handbook, second edition, 1976
