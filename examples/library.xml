<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up library in the form of VDMA 66413. The maker and all its values are invented. -->
<VDMA66413 Version="1.0.0">
  <Manufacturer Version="2.1">
    <Name>Example Devices</Name>
    <DBFileName>example-2026.xml</DBFileName>
    <Devices>
      <Device>
        <Name Key="relay"/>
        <PartNumber>1001</PartNumber>
        <Description Key="relay"/>
        <Archive>false</Archive>
        <UseCases>
          <UseCase>
            <Constraints><Hierarchy1 Key="two"/><Hierarchy2 Key="#NotApplicable"/></Constraints>
            <InfoConfig>CAT_4</InfoConfig>
            <Parameter>
              <DeviceType1><PL>PL_e</PL><SILCL>SIL_3</SILCL><PFH_d>2,50E-09</PFH_d><TM_T1>20</TM_T1></DeviceType1>
            </Parameter>
          </UseCase>
          <UseCase>
            <Constraints><Hierarchy1 Key="one"/></Constraints>
            <InfoConfig>CAT_1</InfoConfig>
            <Parameter>
              <DeviceType1><PL>PL_c</PL><SILCL>SIL_na</SILCL><PFH_d>1,20E-06</PFH_d><TM_T1>10</TM_T1></DeviceType1>
            </Parameter>
          </UseCase>
        </UseCases>
      </Device>
      <Device>
        <Name Key="Contactor K-9"/>
        <PartNumber>2002</PartNumber>
        <UseCases>
          <UseCase>
            <Constraints><Hierarchy1 Key="Rated load"/></Constraints>
            <InfoConfig>CAT_na</InfoConfig>
            <Parameter><DeviceType3><B10d>1,40E+6</B10d><RDF>73</RDF><TM_T1>20</TM_T1></DeviceType3></Parameter>
          </UseCase>
        </UseCases>
      </Device>
      <Device>
        <Name Key="Encoder E-2"/>
        <PartNumber>3003</PartNumber>
        <Revision>from V2.0</Revision>
        <Archive>true</Archive>
        <UseCases>
          <UseCase>
            <InfoConfig>CAT_na</InfoConfig>
            <Parameter><DeviceType2><MTTF_d>310,5</MTTF_d><RDF>50</RDF><TM_T1>20</TM_T1></DeviceType2></Parameter>
          </UseCase>
        </UseCases>
      </Device>
      <Device>
        <Name Key="Guard lock L-4"/>
        <PartNumber>4004</PartNumber>
        <UseCases>
          <UseCase>
            <Constraints><Hierarchy1 Key="Guard locking"/></Constraints>
            <InfoConfig>CAT_2</InfoConfig>
            <Parameter><DeviceType4><PL>PL_d</PL><SILCL>SIL_2</SILCL><TM_T1>20</TM_T1></DeviceType4></Parameter>
          </UseCase>
        </UseCases>
      </Device>
    </Devices>
    <Language>
      <Names>
        <Name Key="relay"><Text LanguageKey="de">Schaltgerät R-1</Text><Text LanguageKey="en">Safety relay R-1</Text></Name>
      </Names>
      <Descriptions>
        <Description Key="relay"><Text LanguageKey="en">Monitors an emergency stop</Text></Description>
      </Descriptions>
      <Constraints>
        <Constraint Key="two"><Text LanguageKey="en">Dual channel</Text></Constraint>
        <Constraint Key="one"><Text LanguageKey="en">Single channel</Text></Constraint>
      </Constraints>
    </Language>
  </Manufacturer>
</VDMA66413>
