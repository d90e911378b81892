<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">
  <Obj RefId="0">
    <TN RefId="0">
      <T>System.Collections.Hashtable</T>
      <T>System.Object</T>
    </TN>
    <DCT>
      <En>
        <S N="Key">Graph</S>
        <Obj N="Value" RefId="1">
          <TN RefId="1">
            <T>CausalDiscovery.CausalGraph</T>
            <T>System.Object</T>
          </TN>
          <ToString>Pag graph: 3 variables, 2 edges</ToString>
          <Props>
            <S N="Stage">Pag</S>
            <Obj N="Variables" RefId="2">
              <TN RefId="2">
                <T>CausalDiscovery.FixedList`1[[System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e]]</T>
                <T>System.Collections.ObjectModel.ReadOnlyCollection`1[[System.String, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e]]</T>
                <T>System.Object</T>
              </TN>
              <LST>
                <S>Errors</S>
                <S>Latency</S>
                <S>Outage</S>
              </LST>
            </Obj>
            <Obj N="Edges" RefId="3">
              <TN RefId="3">
                <T>CausalDiscovery.FixedList`1[[CausalDiscovery.CausalEdge, CausalDiscovery.Engine, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]]</T>
                <T>System.Collections.ObjectModel.ReadOnlyCollection`1[[CausalDiscovery.CausalEdge, CausalDiscovery.Engine, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]]</T>
                <T>System.Object</T>
              </TN>
              <LST>
                <S>Errors --&gt; Outage</S>
                <S>Latency o-&gt; Errors</S>
              </LST>
            </Obj>
          </Props>
          <MS>
            <S N="PortableJson">{_x000A_  "format": "CausalDiscovery.Graph",_x000A_  "version": 1,_x000A_  "variables": ["Errors","Latency","Outage"],_x000A_  "stage": "Pag",_x000A_  "edges": [_x000A_    {"from":"Errors","type":"--&gt;","to":"Outage","strength":0.4252760178606672,"information":788.6152315524351,"rows":5000,"association":{"fromLevel":"many","toLevel":"yes","rows":467,"lift":4.837794048788169},"fromMarkIsKnowledge":true,"toMarkIsKnowledge":true,"stability":1,"typeShares":{"--&gt;":1}},_x000A_    {"from":"Latency","type":"o-&gt;","to":"Errors","strength":0.23097118607426204,"information":766.5195736280207,"rows":5000,"association":{"fromLevel":"high","toLevel":"some","rows":831,"lift":1.7536521758581816},"toMarkIsKnowledge":true,"stability":1,"typeShares":{"o-&gt;":1}}_x000A_  ],_x000A_  "options": {"complexity":"Nml","consistency":"Orientation","noOrientation":false,"knowledge":{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]},"effort":"Normal","seed":7},_x000A_  "score": 8362.56029915849,_x000A_  "stability": {"replicates":10,"seed":7,"resampling":"Subsample","threshold":0},_x000A_  "changes": [_x000A_    {"stage":"Pag","from":"Latency","to":"Errors","before":"--&gt;","after":"o-&gt;","reason":"equivalent graphs differ on the marks that are now circles"}_x000A_  ],_x000A_  "rows": 5000,_x000A_  "columns": [_x000A_    {"name":"Errors","readAs":"as is","missingCount":0,"levels":["few","many","some"]},_x000A_    {"name":"Latency","readAs":"as is","missingCount":0,"levels":["high","normal"]},_x000A_    {"name":"Outage","readAs":"as is","missingCount":0,"levels":["no","yes"]}_x000A_  ],_x000A_  "crossTables": [_x000A_    {"from":"Errors","to":"Latency","fromLevels":["few","many","some"],"toLevels":["high","normal"],"counts":[[532,2480],[600,181],[831,376]]},_x000A_    {"from":"Errors","to":"Outage","fromLevels":["few","many","some"],"toLevels":["no","yes"],"counts":[[2987,25],[314,467],[1081,126]]}_x000A_  ],_x000A_  "earlierStages": [_x000A_    {_x000A_      "stage": "Miic",_x000A_      "edges": [_x000A_        {"from":"Errors","type":"--&gt;","to":"Outage","strength":0.4252760178606672,"information":788.6152315524351,"rows":5000,"association":{"fromLevel":"many","toLevel":"yes","rows":467,"lift":4.837794048788169},"fromProbability":7.78959827537594E-67,"toProbability":1},_x000A_        {"from":"Latency","type":"--&gt;","to":"Errors","strength":0.23097118607426204,"information":766.5195736280207,"rows":5000,"association":{"fromLevel":"high","toLevel":"some","rows":831,"lift":1.7536521758581816},"fromProbability":0.5,"toProbability":1,"toMarkIsKnowledge":true}_x000A_      ],_x000A_      "options": {"complexity":"Nml","consistency":"Orientation","noOrientation":false,"knowledge":{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]},"effort":"Normal","seed":7},_x000A_      "removals": [_x000A_        {_x000A_          "reason": "no information is left given ",_x000A_          "scores": ["Score","Alone","GivenSeparatingSet"],_x000A_          "pairs": [_x000A_            [1,2,-7.734517552816641,152.22041194131953,-7.734517552816641,0,152.22041194131953]_x000A_          ]_x000A_        }_x000A_      ]_x000A_    },_x000A_    {_x000A_      "stage": "NodeScore",_x000A_      "edges": [_x000A_        {"from":"Errors","type":"--&gt;","to":"Outage","strength":0.4252760178606672,"information":788.6152315524351,"rows":5000,"association":{"fromLevel":"many","toLevel":"yes","rows":467,"lift":4.837794048788169}},_x000A_        {"from":"Latency","type":"--&gt;","to":"Errors","strength":0.23097118607426204,"information":766.5195736280207,"rows":5000,"association":{"fromLevel":"high","toLevel":"some","rows":831,"lift":1.7536521758581816},"toMarkIsKnowledge":true}_x000A_      ],_x000A_      "options": {"complexity":"Nml","consistency":"Orientation","noOrientation":false,"knowledge":{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]},"effort":"Normal","seed":7}_x000A_    },_x000A_    {_x000A_      "stage": "EdgeOrientation",_x000A_      "edges": [_x000A_        {"from":"Errors","type":"--&gt;","to":"Outage","strength":0.4252760178606672,"information":788.6152315524351,"rows":5000,"association":{"fromLevel":"many","toLevel":"yes","rows":467,"lift":4.837794048788169}},_x000A_        {"from":"Latency","type":"--&gt;","to":"Errors","strength":0.23097118607426204,"information":766.5195736280207,"rows":5000,"association":{"fromLevel":"high","toLevel":"some","rows":831,"lift":1.7536521758581816},"toMarkIsKnowledge":true}_x000A_      ],_x000A_      "options": {"complexity":"Nml","consistency":"Orientation","noOrientation":false,"knowledge":{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]},"effort":"Normal","seed":7}_x000A_    },_x000A_    {_x000A_      "stage": "GlobalScore",_x000A_      "edges": [_x000A_        {"from":"Errors","type":"--&gt;","to":"Outage","strength":0.4252760178606672,"information":788.6152315524351,"rows":5000,"association":{"fromLevel":"many","toLevel":"yes","rows":467,"lift":4.837794048788169}},_x000A_        {"from":"Latency","type":"--&gt;","to":"Errors","strength":0.23097118607426204,"information":766.5195736280207,"rows":5000,"association":{"fromLevel":"high","toLevel":"some","rows":831,"lift":1.7536521758581816},"toMarkIsKnowledge":true}_x000A_      ],_x000A_      "options": {"complexity":"Nml","consistency":"Orientation","noOrientation":false,"knowledge":{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]},"effort":"Normal","seed":7},_x000A_      "score": 8362.56029915849_x000A_    }_x000A_  ]_x000A_}_x000A_</S>
          </MS>
        </Obj>
      </En>
      <En>
        <S N="Key">Knowledge</S>
        <Obj N="Value" RefId="4">
          <TN RefId="4">
            <T>CausalDiscovery.Learning.CausalKnowledge</T>
            <T>System.Object</T>
          </TN>
          <ToString>2 tiers</ToString>
          <MS>
            <S N="PortableJson">{"tiers":[["Latency"],["Errors"]],"forbiddenCauses":[],"forbiddenDirectCauses":[],"forbiddenEdges":[],"requiredCauses":[],"contextual":[],"consequences":[]}</S>
          </MS>
        </Obj>
      </En>
    </DCT>
  </Obj>
</Objs>