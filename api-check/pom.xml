<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.regroup</groupId>
    <artifactId>regroup</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>api-check</artifactId>
  <description>Fails the build if the library or the drivers' interface breaks its promised API.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.regroup</groupId>
      <artifactId>driver-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <!-- The promised signatures, with no bodies. They make the jar that is compared with. -->
    <sourceDirectory>src/promised</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.self="override"/>
              <proc>none</proc>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${project.build.directory}/${project.build.finalName}.jar</path>
            </file>
          </oldVersion>
          <newVersions>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>ltl</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>site</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>model</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>planner</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>traffic</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>mission-core</artifactId>
              <version>${project.version}</version>
            </dependency>
            <dependency>
              <groupId>dev.regroup</groupId>
              <artifactId>driver-api</artifactId>
              <version>${project.version}</version>
            </dependency>
          </newVersions>
          <parameter>
            <accessModifier>public</accessModifier>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <!-- New methods of sealed interfaces, which no program can implement. -->
            <excludes>
              <exclude>dev.regroup.event.MissionEvent#accept(dev.regroup.event.EventVisitor)</exclude>
              <exclude>dev.regroup.event.MissionEvent#accept(dev.regroup.event.EventHandler)</exclude>
              <exclude>dev.regroup.event.Order#match(java.util.function.Function,java.util.function.Function,java.util.function.Function,java.util.function.Function)</exclude>
              <!-- Not promised, and japicmp misses that they inherit atoms() from Formula. -->
              <exclude>dev.regroup.ltl.Formula$Atom</exclude>
              <exclude>dev.regroup.ltl.Formula$Compound</exclude>
              <exclude>dev.regroup.ltl.Formula$Constant</exclude>
            </excludes>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
