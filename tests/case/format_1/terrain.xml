<?xml version="1.0"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
  <Surfaces>
    <Surface name="Ground">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">2000 1000 0</P>
          <P id="2">2000 1100 2000</P>
          <P id="3">2100 1000 0</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
        </Faces>
      </Definition>
    </Surface>
  </Surfaces>
</LandXML>
