# The build runs this tool for code that the strategies embed, so it cannot link
# them.
add_fgg_tool(fgg-translate fgg-translate.cpp
  LINK FGGFrontend FGGSupport FGGTargetGo MLIRTranslateLib)
