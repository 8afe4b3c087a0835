<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <!-- Poisson counts with means t^2 for X, 4 (t - 1) after time 1 for Y, and 3 (1 - exp(-t)) for Z. -->
  <model id="time_dependent" substanceUnits="item" extentUnits="item" timeUnits="second">
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="X" compartment="cell" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="Y" compartment="cell" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="Z" compartment="cell" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="fading" constant="false"/>
    </listOfParameters>
    <listOfRules>
      <assignmentRule variable="fading">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><times/><cn>3</cn><apply><exp/><apply><minus/><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></apply></apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="direct" reversible="false" fast="false">
        <listOfProducts>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><cn>2</cn><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="stepped" reversible="false" fast="false">
        <listOfProducts>
          <speciesReference species="Y" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <piecewise><piece><cn>4</cn><apply><gt/><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol><cn>1</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ruled" reversible="false" fast="false">
        <listOfProducts>
          <speciesReference species="Z" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <ci>fading</ci>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
