title: Safety and function, by Preheat's engineering judgement where the UFC is silent
sources:
  Engineering judgement: Preheat's own, model-labelled. It is no criterion of the UFC, and a reviewer may waive it.
  ASHRAE: ASHRAE Handbook, HVAC Applications, chapter 35, Solar Energy Use
  IRC, IMC, SRCC and ASSE: >-
    Public excerpts of model codes and standards. They are the basis of a rule, and not criteria that bind the
    project.
