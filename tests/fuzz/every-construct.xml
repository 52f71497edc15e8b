<?xml version="1.0" encoding="ISO-8859-1" standalone="no"?>
<!DOCTYPE a [
<!ENTITY % p "<!ELEMENT c EMPTY><![IGNORE[ x ]]>">%p;
<!ELEMENT a (b, (c | b)*)+><!ELEMENT b (#PCDATA | c)*>
<!ATTLIST b i ID #IMPLIED r IDREFS #IMPLIED y (u | v) "u" z NOTATION (n) #FIXED "n">
<!NOTATION n PUBLIC "n"><!ENTITY u SYSTEM "u" NDATA n>
<!ENTITY e "f &#38;#60;"><!ENTITY m "<c q='&e;'/>">
]>
<a><b i="x" r="x &#120;">t&m;&amp;<![CDATA[<&]]><!-- c --><?p q?></b>
<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="none" xpointer="element(x/1)"
><xi:fallback><b/></xi:fallback></xi:include></a>
