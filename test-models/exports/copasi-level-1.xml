<?xml version="1.0" encoding="UTF-8"?>
<!-- Created by COPASI version 4.49.313 (Source) on 2026-12-21 09:00 with libSBML version 5.22.0. -->
<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2">
  <model name="dimers">
    <annotation>
      <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
        <rdf:RDF xmlns:dcterms="http://purl.org/dc/terms/" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description rdf:about="#COPASI1">
            <dcterms:created>
              <rdf:Description>
                <dcterms:W3CDTF>2026-12-21T09:00:31Z</dcterms:W3CDTF>
              </rdf:Description>
            </dcterms:created>
          </rdf:Description>
        </rdf:RDF>
      </copasi:COPASI>
    </annotation>
    <listOfUnitDefinitions>
      <unitDefinition name="length">
        <listOfUnits>
          <unit kind="metre" exponent="1" scale="0"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition name="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="0"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition name="volume">
        <listOfUnits>
          <unit kind="litre" exponent="1" scale="0"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition name="time">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition name="substance">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment name="cell" volume="1"/>
    </listOfCompartments>
    <listOfSpecies>
      <species name="S" compartment="cell" initialAmount="10" boundaryCondition="false"/>
      <species name="D" compartment="cell" initialAmount="4" boundaryCondition="false"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction name="binding" reversible="true">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="2" denominator="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="D" stoichiometry="1" denominator="1"/>
        </listOfProducts>
        <kineticLaw formula="cell * (k1 * S^2 - k2 * D)">
          <listOfParameters>
            <parameter name="k1" value="0.5"/>
            <parameter name="k2" value="3"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
      <reaction name="synthesis" reversible="false">
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1" denominator="1"/>
        </listOfProducts>
        <kineticLaw formula="cell * v">
          <listOfParameters>
            <parameter name="v" value="5"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
      <reaction name="decay" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" denominator="1"/>
        </listOfReactants>
        <kineticLaw formula="cell * k1 * S">
          <listOfParameters>
            <parameter name="k1" value="1"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
