<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true">
  <!-- The two-stage model, from two copies of one module: a driver makes X, and X decays. -->
  <model id="two_stage_model" substanceUnits="item" extentUnits="item" timeUnits="second">
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:submodelRef="gene" comp:idRef="place"/>
          <comp:replacedElement comp:submodelRef="ribosome" comp:idRef="place"/>
        </comp:listOfReplacedElements>
      </compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species id="M" compartment="cell" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:submodelRef="gene" comp:portRef="output"/>
          <comp:replacedElement comp:submodelRef="ribosome" comp:portRef="input"/>
        </comp:listOfReplacedElements>
      </species>
      <species id="P" compartment="cell" initialAmount="99" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false">
        <comp:replacedBy comp:submodelRef="ribosome" comp:portRef="output"/>
      </species>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="g" value="4" constant="true">
        <comp:listOfReplacedElements>
          <comp:replacedElement comp:submodelRef="ribosome" comp:idRef="k"/>
        </comp:listOfReplacedElements>
      </parameter>
    </listOfParameters>
    <comp:listOfSubmodels>
      <comp:submodel comp:id="gene" comp:modelRef="stage"/>
      <comp:submodel comp:id="ribosome" comp:modelRef="stage">
        <comp:listOfDeletions>
          <comp:deletion comp:metaIdRef="default_rate"/>
        </comp:listOfDeletions>
      </comp:submodel>
    </comp:listOfSubmodels>
  </model>
  <comp:listOfModelDefinitions>
    <comp:modelDefinition id="stage" substanceUnits="item" extentUnits="item" timeUnits="second">
      <listOfCompartments>
        <compartment id="place" spatialDimensions="3" size="1" constant="true"/>
      </listOfCompartments>
      <listOfSpecies>
        <species id="driver" compartment="place" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
        <species id="X" compartment="place" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      </listOfSpecies>
      <listOfParameters>
        <parameter id="k" constant="true"/>
      </listOfParameters>
      <listOfInitialAssignments>
        <initialAssignment metaid="default_rate" symbol="k">
          <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>5</cn></math>
        </initialAssignment>
      </listOfInitialAssignments>
      <listOfReactions>
        <reaction id="birth" reversible="false" fast="false">
          <listOfProducts><speciesReference species="X" stoichiometry="1" constant="true"/></listOfProducts>
          <listOfModifiers><modifierSpeciesReference species="driver"/></listOfModifiers>
          <kineticLaw>
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>driver</ci></apply></math>
          </kineticLaw>
        </reaction>
        <reaction id="decay" reversible="false" fast="false">
          <listOfReactants><speciesReference species="X" stoichiometry="1" constant="true"/></listOfReactants>
          <kineticLaw>
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>g</ci><ci>X</ci></apply></math>
            <listOfLocalParameters><localParameter id="g" value="1"/></listOfLocalParameters>
          </kineticLaw>
        </reaction>
      </listOfReactions>
      <comp:listOfPorts>
        <comp:port comp:id="input" comp:idRef="driver"/>
        <comp:port comp:id="output" comp:idRef="X"/>
      </comp:listOfPorts>
    </comp:modelDefinition>
  </comp:listOfModelDefinitions>
</sbml>
