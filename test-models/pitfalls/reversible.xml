<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1">
  <!-- Five ways to write a net rate. Each gives a forward and a reverse channel. -->
  <model id="reversible" substanceUnits="item" extentUnits="item" timeUnits="second">
    <listOfFunctionDefinitions>
      <functionDefinition id="exchange">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda><bvar><ci>p</ci></bvar><bvar><ci>x</ci></bvar><bvar><ci>q</ci></bvar><bvar><ci>y</ci></bvar><apply><minus/><apply><times/><ci>p</ci><ci>x</ci></apply><apply><times/><ci>q</ci><ci>y</ci></apply></apply></lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="2" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="A" compartment="cell" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="B" compartment="cell" initialAmount="4" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="kf" value="2" constant="true"/>
      <parameter id="kr" value="3" constant="true"/>
      <parameter id="K" value="6" constant="true"/>
      <parameter id="net" constant="false"/>
    </listOfParameters>
    <listOfRules>
      <assignmentRule variable="net">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><minus/><apply><times/><ci>kf</ci><ci>A</ci></apply><apply><times/><ci>kr</ci><ci>B</ci></apply></apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="plain" reversible="true" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/><apply><times/><ci>kf</ci><ci>A</ci></apply><apply><times/><ci>kr</ci><ci>B</ci></apply></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="scaled" reversible="true" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>cell</ci><apply><minus/><apply><times/><ci>kf</ci><ci>A</ci></apply><apply><times/><ci>kr</ci><ci>B</ci></apply></apply></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="saturating" reversible="true" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><divide/><apply><times/><ci>kf</ci><apply><minus/><ci>A</ci><apply><divide/><ci>B</ci><ci>K</ci></apply></apply></apply><apply><plus/><ci>K</ci><ci>A</ci><ci>B</ci></apply></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="called" reversible="true" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><ci>exchange</ci><ci>kf</ci><ci>A</ci><ci>kr</ci><ci>B</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="ruled" reversible="true" fast="false">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <ci>net</ci>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
