package abi

// MapMaxElemBytes is the size up to which reflect uses the shortcuts for maps with
// strings for keys.
const MapMaxElemBytes = 128
