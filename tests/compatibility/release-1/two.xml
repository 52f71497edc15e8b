<!DOCTYPE a SYSTEM "many.dtd">
<a><b/><b/></a>
