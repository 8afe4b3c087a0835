<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <!-- X starts at 6. The local k is 7 and the global k is 2, so birth has hazard 35 and decay 2 X. -->
  <model id="scoping" substanceUnits="item" extentUnits="item" timeUnits="second">
    <listOfFunctionDefinitions>
      <functionDefinition id="scale">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda><bvar><ci>X</ci></bvar><bvar><ci>k</ci></bvar><apply><times/><ci>X</ci><ci>k</ci></apply></lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="X" compartment="cell" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k" value="2" constant="true"/>
      <parameter id="a" constant="false"/>
      <parameter id="b" constant="false"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="X">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><times/><cn>3</cn><ci>k</ci></apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="a">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><plus/><ci>b</ci><cn>1</cn></apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="b">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><power/><ci>k</ci><cn>2</cn></apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="birth" reversible="false" fast="false">
        <listOfProducts>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>k</ci><ci>a</ci></apply>
          </math>
          <listOfLocalParameters>
            <localParameter id="k" value="7"/>
          </listOfLocalParameters>
        </kineticLaw>
      </reaction>
      <reaction id="decay" reversible="false" fast="false">
        <listOfReactants>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><ci>scale</ci><ci>k</ci><ci>X</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
