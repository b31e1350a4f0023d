<?xml version="1.0"?>
<boost_serialization><DB><distLSB_>0.2</distLSB_><enabled_><count>1</count><item>1</item></enabled_><points_><count>1</count><item><px><id_>0</id_><rotCorrection_>1</rotCorrection_><vertCorrection_>-7</vertCorrection_><distCorrection_>100</distCorrection_></px></item></points_></DB></boost_serialization>
