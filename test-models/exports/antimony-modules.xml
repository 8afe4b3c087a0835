<?xml version="1.0" encoding="UTF-8"?>
<!-- Created by libAntimony version v3.3.0 with libSBML version 5.21.2. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" level="3" version="2" comp:required="true">
  <model metaid="dimers" id="dimers">
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:idRef="cell" comp:submodelRef="pair"/>
        </comp:listOfReplacedElements>
      </compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="cell" initialConcentration="10" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:portRef="S" comp:submodelRef="pair"/>
        </comp:listOfReplacedElements>
      </species>
      <species id="D" compartment="cell" initialConcentration="4" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:portRef="D" comp:submodelRef="pair"/>
        </comp:listOfReplacedElements>
      </species>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="ks" value="5" constant="true"/>
      <parameter id="kd" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="kd">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <ci> ks </ci>
            <cn type="integer"> 5 </cn>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfReactions>
      <reaction id="synthesis" reversible="false">
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <ci> ks </ci>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="decay" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> kd </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <comp:listOfSubmodels>
      <comp:submodel comp:id="pair" comp:modelRef="dimer"/>
    </comp:listOfSubmodels>
  </model>
  <comp:listOfModelDefinitions>
    <comp:modelDefinition metaid="dimer" id="dimer">
      <listOfCompartments>
        <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
      </listOfCompartments>
      <listOfSpecies>
        <species id="S" compartment="cell" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
        <species id="D" compartment="cell" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      </listOfSpecies>
      <listOfParameters>
        <parameter id="kb" value="0.5" constant="true"/>
        <parameter id="ku" value="3" constant="true"/>
      </listOfParameters>
      <listOfReactions>
        <reaction id="binding" reversible="true">
          <listOfReactants>
            <speciesReference species="S" stoichiometry="2" constant="true"/>
          </listOfReactants>
          <listOfProducts>
            <speciesReference species="D" stoichiometry="1" constant="true"/>
          </listOfProducts>
          <kineticLaw>
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <apply>
                <times/>
                <ci> cell </ci>
                <apply>
                  <minus/>
                  <apply>
                    <times/>
                    <ci> kb </ci>
                    <apply>
                      <power/>
                      <ci> S </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                  </apply>
                  <apply>
                    <times/>
                    <ci> ku </ci>
                    <ci> D </ci>
                  </apply>
                </apply>
              </apply>
            </math>
          </kineticLaw>
        </reaction>
      </listOfReactions>
      <comp:listOfPorts>
        <comp:port comp:idRef="S" comp:id="S"/>
        <comp:port comp:idRef="D" comp:id="D"/>
      </comp:listOfPorts>
    </comp:modelDefinition>
  </comp:listOfModelDefinitions>
</sbml>
