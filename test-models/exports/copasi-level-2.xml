<?xml version="1.0" encoding="UTF-8"?>
<!-- Created by COPASI version 4.49.313 (Source) on 2026-12-21 09:00 with libSBML version 5.22.0. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model metaid="COPASI0" id="dimers" name="dimers">
    <annotation>
      <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
        <rdf:RDF xmlns:dcterms="http://purl.org/dc/terms/" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description rdf:about="#COPASI0">
            <dcterms:created>
              <rdf:Description>
                <dcterms:W3CDTF>2026-12-21T09:00:31Z</dcterms:W3CDTF>
              </rdf:Description>
            </dcterms:created>
          </rdf:Description>
        </rdf:RDF>
      </copasi:COPASI>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description rdf:about="#COPASI0">
          <dcterms:created rdf:parseType="Resource">
            <dcterms:W3CDTF>2026-12-21T09:00:31Z</dcterms:W3CDTF>
          </dcterms:created>
          <dcterms:modified rdf:parseType="Resource">
            <dcterms:W3CDTF>2026-12-21T09:00:31Z</dcterms:W3CDTF>
          </dcterms:modified>
        </rdf:Description>
      </rdf:RDF>
    </annotation>
    <listOfFunctionDefinitions>
      <functionDefinition id="Constant_flux__irreversible" name="Constant flux (irreversible)">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> v </ci>
            </bvar>
            <ci> v </ci>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="length" name="length">
        <listOfUnits>
          <unit kind="metre" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="area" name="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="volume" name="volume">
        <listOfUnits>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="time" name="time">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="substance" name="substance">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" name="cell" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="S" compartment="cell" initialAmount="10" boundaryCondition="false" constant="false"/>
      <species id="D" name="D" compartment="cell" initialAmount="4" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="binding" name="binding" reversible="true">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="2"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="D" stoichiometry="1"/>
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
                  <ci> k1 </ci>
                  <apply>
                    <power/>
                    <ci> S </ci>
                    <cn> 2 </cn>
                  </apply>
                </apply>
                <apply>
                  <times/>
                  <ci> k2 </ci>
                  <ci> D </ci>
                </apply>
              </apply>
            </apply>
          </math>
          <listOfParameters>
            <parameter id="k1" name="k1" value="0.5"/>
            <parameter id="k2" name="k2" value="3"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
      <reaction id="synthesis" name="synthesis" reversible="false">
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Constant_flux__irreversible </ci>
                <ci> v </ci>
              </apply>
            </apply>
          </math>
          <listOfParameters>
            <parameter id="v" name="v" value="5"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
      <reaction id="decay" name="decay" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k1 </ci>
              <ci> S </ci>
            </apply>
          </math>
          <listOfParameters>
            <parameter id="k1" name="k1" value="1"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
