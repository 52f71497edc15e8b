@NFA-bits
%Initial q0 | q1
%Final !q0 & !q1
q0 (a1 & !a2) | \
   !(a3 | a1) q1
q1 \true q1
q1 a2&a3 q2
