add_fgg_library(FGGVerify
  Campaign.cpp
  Execution.cpp
  SourceCampaign.cpp
  Verification.cpp
  LINK FGGRandomCore FGGRandomSource FGGStrategies FGGTarget)
