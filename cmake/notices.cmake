# The program holds code of these libraries, whose licences ask that their notices go with it.
function(install_notices folder)
  foreach(package libeigen3-dev libboost-dev libtomlplusplus-dev libcli11-dev libfmt-dev
          libfast-float-dev nlohmann-json3-dev libhwy-dev)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${folder} RENAME ${package} OPTIONAL)
  endforeach()
endfunction()
