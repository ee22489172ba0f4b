# For spur gears whose size, load-distribution and rim-thickness factors are all 1.
format: 1
say: The AGMA bending stress may just reach the allowable.
eq: sigma = W_t*K_o*K_v*P/(F*J)
source: Shigley, eq. 14-15
