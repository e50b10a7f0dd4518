<!-- Illustrative daily reads in Wh: forward (1) and reverse (19). -->
<feed xmlns="http://www.w3.org/2005/Atom">
  <entry>
    <content>
      <LocalTimeParameters xmlns="http://naesb.org/espi">
        <dstOffset>3600</dstOffset><tzOffset>-25200</tzOffset>
      </LocalTimeParameters>
    </content>
  </entry>
  <entry>
    <link rel="self" href="ReadingType/1"/>
    <content>
      <ReadingType xmlns="http://naesb.org/espi"><flowDirection>1</flowDirection><uom>72</uom></ReadingType>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/1/MeterReading/1"/>
    <link rel="related" href="ReadingType/1"/>
    <content><MeterReading xmlns="http://naesb.org/espi"/></content>
  </entry>
  <entry>
    <link rel="up" href="UsagePoint/1/MeterReading/1/IntervalBlock"/>
    <content>
      <IntervalBlock xmlns="http://naesb.org/espi">
        <IntervalReading>
          <timePeriod><duration>86400</duration><start>1748757600</start></timePeriod><value>12700</value>
        </IntervalReading>
        <IntervalReading>
          <timePeriod><duration>86400</duration><start>1748844000</start></timePeriod><value>14100</value>
        </IntervalReading>
      </IntervalBlock>
    </content>
  </entry>
  <entry>
    <link rel="self" href="ReadingType/2"/>
    <content>
      <ReadingType xmlns="http://naesb.org/espi"><flowDirection>19</flowDirection><uom>72</uom></ReadingType>
    </content>
  </entry>
  <entry>
    <link rel="self" href="UsagePoint/1/MeterReading/2"/>
    <link rel="related" href="ReadingType/2"/>
    <content><MeterReading xmlns="http://naesb.org/espi"/></content>
  </entry>
  <entry>
    <link rel="up" href="UsagePoint/1/MeterReading/2/IntervalBlock"/>
    <content>
      <IntervalBlock xmlns="http://naesb.org/espi">
        <IntervalReading>
          <timePeriod><duration>86400</duration><start>1748757600</start></timePeriod><value>15500</value>
        </IntervalReading>
        <IntervalReading>
          <timePeriod><duration>86400</duration><start>1748844000</start></timePeriod><value>9800</value>
        </IntervalReading>
      </IntervalBlock>
    </content>
  </entry>
</feed>
