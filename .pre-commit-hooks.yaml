- id: structlens
  name: StructLens check
  description: Checks C and C++ struct layouts against the rules and the baseline.
  language: node
  entry: structlens check
  # A change to one header can move members in any other, so the whole project is checked.
  pass_filenames: false
  files: (?i)(\.(c|cc|cp|cpp|cxx|h|hh|hpp|hxx|inl|ipp|tcc|tpp)|structlens(\.baseline)?\.json)$
