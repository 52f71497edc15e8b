<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE library SYSTEM "library.dtd">
<library>
  <shelf>
    <title>Automata</title>
    <book id="sta">
      <title>Streaming Tree Automata</title>
      <author>Gauwin</author>
      <author>Niehren</author>
      <author>Roos</author>
    </book>
  </shelf>
  <book>
    <title>Accelerating XPath Axes through Structural Partitioning</title>
    <author>Luoma</author>
    <note>For streams, read <see book="sta"/>.</note>
  </book>
</library>
