<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <!-- Extent in moles, A in millimoles and B in items. One firing turns one of the 100 A into one B, at rate 2 each. -->
  <model id="conversion_factor" substanceUnits="mole" extentUnits="mole" timeUnits="second">
    <listOfUnitDefinitions>
      <unitDefinition id="mmol">
        <listOfUnits><unit kind="mole" exponent="1" scale="-3" multiplier="1"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="A" compartment="cell" initialAmount="1.6605390671738467e-19" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" substanceUnits="mmol" conversionFactor="to_mmol"/>
      <species id="B" compartment="cell" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false" substanceUnits="item" conversionFactor="to_items"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k" value="2" constant="true"/>
      <parameter id="to_mmol" value="1000" constant="true"/>
      <parameter id="to_items" value="6.02214076e+23" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="conversion" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><divide/><apply><times/><ci>k</ci><ci>A</ci></apply><ci>to_mmol</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
