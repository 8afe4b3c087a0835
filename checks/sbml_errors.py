"""libSBML's verdict on a document, for the checks that have python-libsbml. It is no check itself."""

import libsbml


def errors(document: libsbml.SBMLDocument) -> dict[int, str]:
    # These two kinds of check only ever warn, and take most of the time.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    found = (document.getError(i) for i in range(document.getNumErrors()))
    return {e.getErrorId(): e.getMessage() for e in found if e.getSeverity() >= libsbml.LIBSBML_SEV_ERROR}
