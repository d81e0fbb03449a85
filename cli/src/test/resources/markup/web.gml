graph [
  directed 1
  node [ id 1 label "oak" graphics [ x 1.5 ] ]
  node [ id 2 label "moth" ]
  node [ id 3 label "blue&#32;tit" ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 2 ]
]
