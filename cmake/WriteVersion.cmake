# Script that writes the header OUTPUT, with VERSION and a checksum of FILES.
set(checksums "")
foreach(path IN LISTS FILES)
  file(SHA256 ${path} checksum)
  string(APPEND checksums ${checksum})
endforeach()
string(SHA256 checksum ${checksums})
string(SUBSTRING ${checksum} 0 8 checksum)
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#pragma once
#define FGG_VERSION "${VERSION}"
#define FGG_HEADERS_CHECKSUM "${checksum}"
]])
