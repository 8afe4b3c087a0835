<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="1">
  <!-- The two-stage model in the oldest form of SBML, with infix formulas and "specie". -->
  <model name="two_stage_model">
    <listOfUnitDefinitions>
      <unitDefinition name="substance">
        <listOfUnits><unit kind="item"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment name="cell"/>
    </listOfCompartments>
    <listOfSpecies>
      <specie name="M" compartment="cell" initialAmount="0"/>
      <specie name="P" compartment="cell" initialAmount="0"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter name="km" value="5"/>
      <parameter name="gm" value="1"/>
      <parameter name="kp" value="0"/>
    </listOfParameters>
    <listOfRules>
      <parameterRule name="kp" formula="km - gm"/>
    </listOfRules>
    <listOfReactions>
      <reaction name="transcription" reversible="false">
        <listOfProducts><specieReference specie="M"/></listOfProducts>
        <kineticLaw formula="km"/>
      </reaction>
      <reaction name="mrna_decay" reversible="false">
        <listOfReactants><specieReference specie="M" stoichiometry="2" denominator="2"/></listOfReactants>
        <kineticLaw formula="gm * M"/>
      </reaction>
      <reaction name="translation" reversible="false">
        <listOfReactants><specieReference specie="M"/></listOfReactants>
        <listOfProducts><specieReference specie="M"/><specieReference specie="P"/></listOfProducts>
        <kineticLaw formula="kp * M"/>
      </reaction>
      <reaction name="protein_decay" reversible="false">
        <listOfReactants><specieReference specie="P"/></listOfReactants>
        <kineticLaw formula="gp * P">
          <listOfParameters><parameter name="gp" value="1"/></listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
